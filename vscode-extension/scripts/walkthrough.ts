/** Makes the walkthrough from the tutorial, so that there is one text: a step for each section. */

export const FOLDER = "dist/walkthrough";
/** Of docs/images. The extension's own page can show no picture but from the network. */
export const PICTURE = "chart.png";

export interface Walkthrough {
  /** The entry for the manifest. */
  contribution: { id: string; title: string; description: string; steps: Step[] };
  /** The Markdown of each step, and of the whole, by its path in the extension. */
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
const TYPE_ALONG = "[Type Along](command:mpl.followTutorial)";
const EXAMPLES = {
  inStep: "[the examples](command:mpl.openExample)",
  inPreview: "the examples (**MPL: Open an Example**)",
};
const CODE = /^```[^]*?^```$|`[^`]*`/;
const LINK = /(!?)\[([^\]]*)\]\(([^)]*)\)/;

/** The reader has neither the manual nor the repository, so a link into them becomes its words. */
function withOwnLinks(markdown: string, examples: string): string {
  const pattern = new RegExp(`${CODE.source}|${LINK.source}`, "gm");
  return markdown.replace(pattern, (found, bang?: string, words?: string, target?: string) => {
    if (words === undefined || target?.startsWith("https:")) return found;
    if (bang) return "";
    return target?.startsWith("../examples") ? examples : words;
  });
}

export function walkthroughOf(tutorial: string): Walkthrough {
  const text = tutorial.replaceAll("\r\n", "\n");
  const sections = text.split(/^(?=## )/m);
  const pages = new Map([[`${FOLDER}/tutorial.md`, withOwnLinks(text, EXAMPLES.inPreview)]]);
  const steps = sections.map((section, index): Step => {
    const title = /^#+ (.*)/.exec(section)?.[1];
    if (!title) throw new Error("The tutorial must start with its title.");
    const markdown = `${FOLDER}/${index}.md`;
    pages.set(markdown, withOwnLinks(section, EXAMPLES.inStep));
    const id = `section${index}`;
    return {
      id,
      title,
      description: TYPE_ALONG,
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
