import { isHidden } from '../../model/structure.js';
import type { ItemRecord } from '../../records/records.js';
import { describeSelection } from '../describe.js';
import type { BuiltIn, Editor } from '../editor.js';
import { groupsAround, idsOf } from '../items.js';
import { navigationCommands } from './navigation.js';

function selectAll(editor: Editor): void {
  const { diagram } = editor;
  const selectable = (item: ItemRecord): boolean =>
    groupsAround(diagram, item).length === 0 && !isHidden(diagram, item);
  editor.select(idsOf(diagram.items().filter(selectable)));
  editor.host.announce(describeSelection(editor));
}

/** Selects with the keyboard. */
export const select: BuiltIn = {
  name: 'select',
  commands: {
    'select-all': { keys: ['Mod+A'], viewing: true, enabled: ({ diagram }) => diagram.size > 0, run: selectAll },
    ...navigationCommands(),
  },
};

/** Apart from `select`, as a selection that the page has made can be cleared with that switched off. */
export const deselect: BuiltIn = {
  name: 'deselect',
  commands: {
    deselect: {
      keys: ['Escape'],
      viewing: true,
      enabled: ({ selection }) => selection.size > 0,
      run(editor) {
        editor.select([]);
        editor.say('say.nothing-selected');
      },
    },
  },
};
