const quoted = (name) => `"${name.replaceAll('"', '""')}"`;
const isPrimary = ({ key = '' }) => /\bPK\b/i.test(key);

/** A type is not a name, so it cannot be quoted. Anything that is not plainly one is taken as a name all the same. */
function typeOf({ type }) {
  return !type ? 'text' : /^[a-z][\w ]*(\(\d+(, ?\d+)?\))?(\[\])?$/i.test(type) ? type : quoted(type);
}

function createTable({ label, data: { rows = [] } }) {
  const keys = rows.filter(isPrimary).map(({ name = '' }) => quoted(name));
  const lines = rows.map((row) => `${quoted(row.name ?? '')} ${typeOf(row)}`);
  if (keys.length > 0) lines.push(`PRIMARY KEY (${keys.join(', ')})`);
  return `CREATE TABLE ${quoted(label)} (\n  ${lines.join(',\n  ')}\n);`;
}

/** The foreign key of a line. A line between whole tables, as Mermaid's are, needs a column that is named for it. */
function foreignKey(diagram, { from, to, lineType, style }) {
  const reversed = lineType === 'OneToMany' || (/many/i.test(style.endArrow) && !/many/i.test(style.startArrow));
  const [many, one] = (reversed ? [to, from] : [from, to]).map(({ node, point = '' }) => {
    const { label = '', data } = diagram.getNode(node) ?? {};
    const rows = data?.rows ?? [];
    return { label, rows, row: rows.find(({ id }) => point === `${id}:left` || point === `${id}:right`) };
  });
  const stem = one.label.toLowerCase().replace(/s$/, '');
  const column = many.row ?? many.rows.find((row) => !isPrimary(row) && row.name?.toLowerCase().startsWith(stem));
  const key = one.row ?? one.rows.find(isPrimary);
  if (!column?.name || !key?.name) return [];
  const reference = `REFERENCES ${quoted(one.label)} (${quoted(key.name)})`;
  return `ALTER TABLE ${quoted(many.label)}\n  ADD FOREIGN KEY (${quoted(column.name)})\n  ${reference};`;
}

export function toSql(diagram) {
  const tables = diagram.nodes.filter(({ type }) => type === 'entity').map(createTable);
  return [...tables, ...diagram.connections.flatMap((line) => foreignKey(diagram, line))].join('\n\n');
}
