<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE language>
<language name="MPL" section="Sources" extensions="*.mpl" version="1" kateversion="5.62">
  <highlighting>
    <list name="keywords">
      <item>and</item> <item>as</item> <item>case</item> <item>codata</item>
      <item>coprotocol</item> <item>data</item> <item>defn</item> <item>do</item>
      <item>else</item> <item>fold</item> <item>fun</item> <item>hcase</item> <item>if</item>
      <item>in</item> <item>include</item> <item>into</item> <item>let</item> <item>neg</item>
      <item>of</item> <item>on</item> <item>potato</item> <item>proc</item> <item>protocol</item>
      <item>race</item> <item>store</item> <item>switch</item> <item>then</item>
      <item>unfold</item> <item>use</item> <item>where</item> <item>with</item>
    </list>
    <list name="commands">
      <item>close</item> <item>fork</item> <item>get</item> <item>halt</item> <item>hput</item>
      <item>plug</item> <item>put</item> <item>split</item>
    </list>
    <contexts>
      <context name="Code" attribute="Plain" lineEndContext="#stay">
        <Detect2Chars char="-" char1="-" attribute="Comment" context="Line comment"/>
        <Detect2Chars char="{" char1="-" attribute="Comment" context="Block comment"/>
        <DetectChar char="&quot;" attribute="String" context="String"/>
        <keyword String="keywords" attribute="Keyword"/>
        <keyword String="commands" attribute="Command"/>
        <!-- Names and operators are taken whole: a prime starts no character, and dashes no comment. -->
        <RegExpr String="\p{Lu}[\p{L}\d_]*" attribute="Type"/>
        <RegExpr String="[\p{Ll}_][\p{L}\d_']*" attribute="Plain"/>
        <RegExpr String="[-|&amp;&lt;&gt;!+*/%^][-|&amp;&lt;&gt;!+*/%^@#$_?:~=]*" attribute="Plain"/>
        <RegExpr String="\d+(?:\.\d+(?:e-?\d+)?)?" attribute="Number"/>
        <RegExpr String="'(?:[^'\\]|\\.)'" attribute="Character"/>
      </context>
      <context name="Line comment" attribute="Comment" lineEndContext="#pop"/>
      <context name="Block comment" attribute="Comment" lineEndContext="#stay">
        <Detect2Chars char="-" char1="}" attribute="Comment" context="#pop"/>
      </context>
      <context name="String" attribute="String" lineEndContext="#pop">
        <RegExpr String="\\." attribute="String"/>
        <DetectChar char="&quot;" attribute="String" context="#pop"/>
      </context>
    </contexts>
    <itemDatas>
      <itemData name="Plain" defStyleNum="dsNormal" spellChecking="false"/>
      <itemData name="Keyword" defStyleNum="dsKeyword" spellChecking="false"/>
      <itemData name="Command" defStyleNum="dsBuiltIn" spellChecking="false"/>
      <itemData name="Type" defStyleNum="dsDataType" spellChecking="false"/>
      <itemData name="Number" defStyleNum="dsDecVal" spellChecking="false"/>
      <itemData name="Character" defStyleNum="dsChar" spellChecking="false"/>
      <itemData name="String" defStyleNum="dsString"/>
      <itemData name="Comment" defStyleNum="dsComment"/>
    </itemDatas>
  </highlighting>
  <general>
    <comments>
      <comment name="singleLine" start="--"/>
      <comment name="multiLine" start="{-" end="-}"/>
    </comments>
  </general>
</language>
