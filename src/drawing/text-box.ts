export { textBoxOf, textRoomOf } from '../model/text-room.js';
