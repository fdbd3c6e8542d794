const quoted = (name) => `"${name.replaceAll('"', '""')}"`;
const isPrimary = ({ key = '' }) => /\bPK\b/i.test(key);
export const isForeign = ({ key = '' }) => /\bFK\b/i.test(key);

/** A type is not a name, so it cannot be quoted. Anything that is not plainly one is taken as a name all the same. */
function typeOf({ type }) {
  // Mermaid diagrams often say "string", which SQL does not know.
  return !type || type === 'string'
    ? 'text'
    : /^[a-z][\w ]*(\(\d+(, ?\d+)?\))?(\[\])?$/i.test(type)
      ? type
      : quoted(type);
}

function createTable({ label, data: { rows = [] } }) {
  const keys = rows.filter(isPrimary).map(({ name = '' }) => quoted(name));
  const lines = rows.map((row) => `${quoted(row.name ?? '')} ${typeOf(row)}`);
  if (keys.length > 0) lines.push(`PRIMARY KEY (${keys.join(', ')})`);
  return `CREATE TABLE ${quoted(label)} (${lines.map((line) => `\n  ${line}`).join(',')}\n);`;
}

/** The table at an end of a line, and the row if the line ends on one. */
function tableAt(diagram, { node, point }) {
  const { id, label = '', data } = diagram.getNode(node) ?? {};
  const rows = data?.rows ?? [];
  return { id, label, rows, row: rows.find((row) => point === `${row.id}:left` || point === `${row.id}:right`) };
}

/** A line between whole tables, as Mermaid's are, takes the column that is named for the other table or for its key. */
function keyBetween(many, one) {
  const key = one.row ?? one.rows.find(isPrimary);
  const stem = one.label.toLowerCase().replace(/s$/, '');
  const column =
    many.row ??
    many.rows.find((row) => isForeign(row) && row.name === key?.name) ??
    many.rows.find((row) => (isForeign(row) || !isPrimary(row)) && row.name?.toLowerCase().startsWith(stem));
  return column?.name && key?.name ? { many, column, one, key } : undefined;
}

/** The foreign key that a line stands for, if it has one. The column is at the crow's foot. */
export function keyOf(diagram, { from, to, lineType, style }) {
  const [start, end] = [from, to].map((each) => tableAt(diagram, each));
  const manyAtStart = /many/i.test(style.startArrow ?? lineType.split('To')[0]);
  const manyAtEnd = /many/i.test(style.endArrow ?? lineType.split('To')[1]);
  if (manyAtStart && manyAtEnd) return undefined;
  return (!manyAtEnd && keyBetween(start, end)) || (!manyAtStart && keyBetween(end, start)) || undefined;
}

function addKey(diagram, line) {
  const { many, column, one, key } = keyOf(diagram, line) ?? {};
  if (!key) {
    const names = [line.from, line.to].map((end) => quoted(tableAt(diagram, end).label).replace(/\s+/g, ' '));
    return `-- No column joins ${names.join(' and ')}.`;
  }
  const reference = `REFERENCES ${quoted(one.label)} (${quoted(key.name)})`;
  return `ALTER TABLE ${quoted(many.label)}\n  ADD FOREIGN KEY (${quoted(column.name)})\n  ${reference};`;
}

export function toSql(diagram) {
  const tables = diagram.nodes.filter(({ type }) => type === 'entity').map(createTable);
  return [...tables, ...diagram.connections.map((line) => addKey(diagram, line))].join('\n\n');
}
