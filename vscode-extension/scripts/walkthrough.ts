/** Makes the walkthrough from the tutorial, so that there is one text: a step for each section. */

export const FOLDER = "dist/walkthrough";
/** Of docs/images. The extension's own page can show no picture but from the network. */
export const PICTURE = "chart.png";

export interface Walkthrough {
  /** The entry for the manifest. */
  contribution: { id: string; title: string; description: string; steps: Step[] };
  /** Each step's Markdown, by its path in the extension. */
  pages: Map<string, string>;
}

interface Step {
  id: string;
  title: string;
  description: string;
  media: { markdown: string } | { image: string; altText: string };
  completionEvents: string[];
}

const FIRST_RUN: Step = {
  id: "run",
  title: "Run a program",
  description: [
    "Open a program, and press F5. To watch its processes talk, choose **Run and Show Messages** beside ▷.",
    "[New MPL Program](command:mpl.newProgram)",
    "[Open an Example](command:mpl.openExample)",
  ].join("\n"),
  media: { image: `${FOLDER}/${PICTURE}`, altText: "A program, its console, and its messages" },
  completionEvents: ["onCommand:mpl.runFile", "onCommand:mpl.runAndShowMessages"],
};
const EMPTY_FILE = "[Open an Empty File](command:toSide:mpl.newProgram?%22empty%22)";

/** The reader has neither the manual nor the repository, so a link into them becomes its words. */
function withOwnLinks(markdown: string): string {
  const pieces = markdown.split(/(^```[^]*?^```$|`[^`\n]*`(?!\]))/m);
  const relinked = (prose: string) =>
    prose
      .replace(/!\[[^\]]*\]\([^)]*\)\n*/g, "")
      .replace(/\[([^\]]*)\]\((?!https:)([^)]*)\)/g, (_link, words: string, target: string) =>
        target.startsWith("../examples") ? `[${words}](command:mpl.openExample)` : words,
      );
  return pieces.map((piece, index) => (index % 2 === 0 ? relinked(piece) : piece)).join("");
}

export function walkthroughOf(tutorial: string): Walkthrough {
  const sections = tutorial.replaceAll("\r\n", "\n").split(/^(?=## )/m);
  const pages = new Map<string, string>();
  const steps = sections.map((section, index): Step => {
    const title = /^#+ (.*)/.exec(section)?.[1];
    if (!title) throw new Error("The tutorial must start with its title.");
    const markdown = `${FOLDER}/${index}.md`;
    pages.set(markdown, withOwnLinks(section));
    const id = `section${index}`;
    const description = index === 0 ? EMPTY_FILE : "";
    return {
      id,
      title,
      description,
      media: { markdown },
      completionEvents: [`onStepSelected:${id}`],
    };
  });
  const description = "Run a program, and then write a client and a server.";
  const title = "Get started with MPL";
  return {
    contribution: { id: "tutorial", title, description, steps: [FIRST_RUN, ...steps] },
    pages,
  };
}
