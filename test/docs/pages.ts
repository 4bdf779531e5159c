import { readdirSync, readFileSync } from 'node:fs';
import { parsers } from 'prettier/plugins/markdown';

/** The fields of Markdown's syntax tree that the tests read. */
interface MarkdownNode {
  type: string;
  children?: MarkdownNode[];
  value?: string;
  url?: string;
  lang?: string | null;
  position: { start: { line: number } };
}

export interface Page {
  /** From the repository's root. */
  path: string;
  /** Every node, in reading order. */
  nodes: MarkdownNode[];
}

const flatten = (node: MarkdownNode): MarkdownNode[] => [node, ...(node.children ?? []).flatMap(flatten)];

export const textOf = (node: MarkdownNode): string =>
  flatten(node)
    .map(({ value }) => value ?? '')
    .join('');

export const nodesOf = ({ nodes }: Page, ...types: string[]): MarkdownNode[] =>
  nodes.filter(({ type }) => types.includes(type));

export async function readPage(path: string, text = readFileSync(path, 'utf8')): Promise<Page> {
  return { path, nodes: flatten(await parsers.markdown.parse(text, {} as never)) };
}

export function readManual(): Promise<Page[]> {
  const docs = readdirSync('docs', { recursive: true, encoding: 'utf8' }).filter((name) =>
    name.endsWith('.md'),
  );
  const paths = ['README.md', 'examples/README.md', ...docs.map((name) => `docs/${name}`)];
  return Promise.all(paths.map((path) => readPage(path)));
}
