import type { NodeTypeDefinition } from '../nodes/types.js';

const TABLE = { shape: 'Rectangle', autoSize: 'fit', rotatable: false, width: 140 } as const;

export const ROW_TYPES: readonly NodeTypeDefinition[] = [
  {
    name: 'entity',
    category: 'Schema',
    ...TABLE,
    label: 'Entity',
    data: { rows: [{ id: 'id', name: 'id', type: 'integer', key: 'PK' }] },
    lineType: 'OneToMany',
    rows: [
      {
        field: 'rows',
        columns: [{ field: 'key', look: 'badge' }, { field: 'name' }, { field: 'type', look: 'faint', align: 'right' }],
        points: true,
      },
    ],
  },
  {
    name: 'uml-class',
    displayName: 'Class',
    category: 'UML',
    ...TABLE,
    label: 'Class',
    data: { attributes: [], methods: [] },
    lineType: 'Association',
    rows: [{ field: 'attributes' }, { field: 'methods' }],
  },
];
