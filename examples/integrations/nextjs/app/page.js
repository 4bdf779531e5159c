import { createElement } from 'react';
import { invite } from './actions.js';

export default function Page() {
  return createElement('form', { action: invite }, createElement('button', null, 'Invite'));
}
