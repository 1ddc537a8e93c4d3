import { get, send } from './api.js';
import { $, fill, onSubmit } from './dom.js';
import { WORDS } from './words.js';

onSubmit($('password'), async change => {
  await send('PUT', '/me/password', change);
  location.assign('/sign-in');
});

const { name, role, cohorts } = await get('/me');
fill($('about'), `${name}: ${WORDS.role[role].toLowerCase()} of ${cohorts?.join(', ') ?? 'all cohorts'}.`);
