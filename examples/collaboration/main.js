import 'diagram-surface';
import { bindYjs } from 'diagram-surface/yjs';
import { WebsocketProvider } from 'y-websocket';
import * as Y from 'yjs';

const { diagram, surface } = document.querySelector('diagram-designer');
const nameField = document.querySelector('#name');
const status = document.querySelector('#status');
const query = new URLSearchParams(location.search);

// Every page starts with these. They have ids, so the room holds each once.
diagram.addNode({ id: 'idea', shape: 'Terminator', x: 80, y: 120, label: 'Idea' });
diagram.addNode({ id: 'draft', shape: 'Process', x: 300, y: 120, label: 'Draft it together' });
diagram.connect('idea', 'draft', { id: 'idea-draft' });
diagram.clearHistory();

const ydoc = new Y.Doc();
// Tabs of one browser would otherwise also talk directly, and hide what the server does.
const provider = new WebsocketProvider(`ws://${location.host}`, query.get('room') ?? 'demo', ydoc, { disableBc: true });
const { awareness } = provider;

nameField.value = query.get('name') ?? `Guest ${ydoc.clientID % 100}`;
bindYjs(diagram, ydoc, { awareness, surface, user: { name: nameField.value } });

nameField.addEventListener('input', () => awareness.setLocalStateField('user', { name: nameField.value }));

function showStatus() {
  status.value = provider.synced ? `${awareness.getStates().size} here` : 'Offline';
  status.classList.toggle('online', provider.synced);
}
provider.on('sync', showStatus);
awareness.on('change', showStatus);
