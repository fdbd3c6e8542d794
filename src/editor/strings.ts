/** Replacements for UI strings, by key. `{name}` in a string stands for a value. */
export type Strings = Readonly<Record<string, string>>;

export type Values = Readonly<Record<string, string | number>>;

export const EDITOR_STRINGS = {
  'surface.name': 'Diagram',
  'surface.help':
    'N goes to the next item, F and B follow connections. Arrow keys move, Enter edits the label, C connects.',
  'surface.help-typing':
    'Alt+N goes to the next item, Alt+F and Alt+B follow connections. Arrow keys move, typing edits the label, Alt+C connects.',
  'surface.label-editor': 'Label',
  'format.bar': 'Format',
  'format.bold': 'Bold',
  'format.italic': 'Italic',
  'format.underline': 'Underline',
  'format.strike': 'Strikethrough',
  'format.code': 'Code',
  'format.smaller': 'Smaller',
  'format.larger': 'Larger',
  'format.color': 'Text colour',
  'format.background': 'Highlight',
  'format.link': 'Link',
  'format.clear': 'Clear formatting',
  'format.none': 'No colour',
  'format.red': 'Red',
  'format.orange': 'Orange',
  'format.green': 'Green',
  'format.blue': 'Blue',
  'format.purple': 'Purple',
  'format.other': 'Other colour',
  'format.address': 'Web or mail address',
  'format.bad-link': 'Enter a web or mail address.',
  'link.open': 'Open {link}',
  'item.connection': 'connection',
  'item.free-end': 'nowhere',
  'say.node': '{name}, {shape}. Connections: {incoming} in, {outgoing} out.',
  'say.connection': 'Connection {label} from {from} to {to}.',
  'say.locked': 'Locked.',
  'say.selected': '{count} items selected.',
  'say.nothing-selected': 'Nothing selected.',
  'say.dead-end': 'Nothing further that way.',
  'say.added': 'Added {name}.',
  'say.deleted': 'Deleted.',
  'say.placed': 'At {x}, {y}. {width} by {height}.',
  'say.rotated': 'Turned to {angle} degrees.',
  'say.labelled': 'Label set to {label}.',
  'say.connect-target': 'Connect to {name}? Enter connects, arrow keys or N choose another, Escape cancels.',
  'say.connected': 'Connected {from} to {to}.',
  'say.refused': 'Not allowed: {reason}.',
  'reason.filtered': 'this change is not permitted',
  'reason.readonly': 'the diagram is read-only',
  'menu.name': 'Actions',
  'menu.shapes': 'Shapes',
  'handle.add': 'Add a connected node',
  'say.spliced': 'Put {name} into the line.',
  'say.collapsed': 'Collapsed {name}. Hidden: {count}.',
  'say.expanded': 'Expanded {name}.',
  'say.is-collapsed': 'Collapsed. Hidden: {count}.',
  'say.cancelled': 'Cancelled.',
  'say.done': '{command}: done.',
  'dialog.title': 'Edit {name}',
  'dialog.ok': 'OK',
  'dialog.cancel': 'Cancel',
} satisfies Strings;

export type StringKey = keyof typeof EDITOR_STRINGS;

export function fill(text: string, values: Values = {}): string {
  return text.replace(/\{(\w+)\}/g, (whole, key: string) => String(values[key] ?? whole));
}
