// Recognises Mermaid text. It stands apart from the reader, so that asking does not load that.

const KEYWORD = new RegExp(
  String.raw`(?:graph|flowchart(?:-elk)?)(?=[ \t\xa0]*(?:$|;|%%|(?:T[BD]|B[TR]|LR|RL|v)\b|[<>^]))|` +
    String.raw`(?:(?:sequence|class|state|er|requirement)Diagram(?:-v2)?|gitGraph|quadrantChart|C4[A-Z]\w+|[\w-]+-beta)\b|` +
    String.raw`(?:gantt|pie|journey|timeline|mindmap|kanban|sankey|xychart|block|packet|architecture|treemap|zenuml|info` +
    String.raw`|ishikawa|eventmodeling|requirement)(?=[ \t]*(?:$|%%|(?:title|show\w+|horizontal|LR|TD)\b))`,
  'imy',
);
/** A front matter block, a directive, a comment or white space. */
const PREAMBLE = /\s+|%%\{[^]*?(?:\}%%|$)|%%.*|---[ \t]*[\r\n][^]*?(?:(?<=[\r\n])[ \t]*---|$)/y;

/** Where the diagram's first word is, from `start` on, and that word if it names a kind of Mermaid diagram. */
export function findKeyword(text: string, start: number): { offset: number; keyword?: string } {
  let offset = start;
  for (PREAMBLE.lastIndex = start; PREAMBLE.test(text);) offset = PREAMBLE.lastIndex;
  KEYWORD.lastIndex = offset;
  return { offset, keyword: KEYWORD.exec(text)?.[0] };
}

/** The line that opens a Markdown code block of Mermaid, or any code block that the text starts with. */
export function findFence(text: string): RegExpExecArray | null {
  return (
    /^[ \t]*(`{3,}|~{3,}|:{3,})[ \t]*\{?(?:mermaid|mmd)\b.*/im.exec(text) ?? /^\s*(`{3,}|~{3,})(?![`~]).*/.exec(text)
  );
}

/**
 * Whether text starts as a Mermaid diagram does, or is Markdown that holds one. It is quick and reads no further, so it
 * is also true of a diagram with a mistake, and of kinds that `importMermaid` refuses.
 */
export function isMermaid(text: string): boolean {
  if (findKeyword(text, 0).keyword) return true;
  const fence = !/^\s*<[?a-z]/i.test(text) && findFence(text);
  return !!fence && !!findKeyword(text, fence.index + fence[0].length).keyword;
}
