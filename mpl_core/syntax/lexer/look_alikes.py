"""Characters that come with text pasted from a paper, and what MPL writes for each."""

LOOK_ALIKES = {
    **dict.fromkeys("“”„«»″", '"'),
    **dict.fromkeys("‘’´′`", "'"),
    **dict.fromkeys("−–—‐‑‒", "-"),
    **dict.fromkeys(
        "\xa0\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u202f\u3000\v", " "
    ),
    **dict.fromkeys("\u200b\u200c\u200d\u2060\ufeff\xad", ""),
    **dict.fromkeys("→⟶↦", "->"),
    **dict.fromkeys("⇒⟹", "=>"),
    **dict.fromkeys("∣│¦", "|"),
    **dict.fromkeys("×∗", "*"),
    "⊗": "(*)",
    "⊕": "(+)",
    "≤": "<=",
    "≥": ">=",
    "≠": "/=",
    "∷": "::",
    "≔": ":=",
}
