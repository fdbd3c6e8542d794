import type { NodeTypeDefinition } from '../nodes/types.js';

const TABLE = { shape: 'Rectangle', rotatable: false, width: 140 } as const;

export const ROW_TYPES: readonly NodeTypeDefinition[] = [
  {
    name: 'entity',
    category: 'Schema',
    keywords: ['table', 'database', 'record', 'ER', 'SQL'],
    ...TABLE,
    icon: { shape: 'EntityIcon' },
    label: 'Entity',
    data: { rows: [{ id: 'id', name: 'id', type: 'integer', key: 'PK' }] },
    lineType: 'ManyToOne',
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
    keywords: ['interface', 'object', 'type'],
    ...TABLE,
    icon: { shape: 'ClassIcon' },
    label: 'Class',
    data: { attributes: [], methods: [] },
    lineType: 'Association',
    rows: [{ field: 'attributes' }, { field: 'methods' }],
  },
];
