// For the script-tag page: the document and its provider have to come from one copy of Yjs.
export { WebsocketProvider } from 'y-websocket';
export * as Y from 'yjs';
