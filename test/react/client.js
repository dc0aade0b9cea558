import { createElement } from 'react';
import { hydrateRoot } from 'react-dom/client';
import { App } from './app.js';

const root = document.getElementById('root');
window.hydrate = () => hydrateRoot(root, createElement(App, JSON.parse(root.dataset.props)));
