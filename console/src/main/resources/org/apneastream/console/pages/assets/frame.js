// What all pages share: the current link, signing out, and word of faults and outages.
import { every, get, send } from './api.js';
import { $, fill } from './dom.js';

addEventListener('unhandledrejection', event => {
  fill($('fault'), event.reason.message);
  // What the API refused is news for the user, and no fault of the script.
  if (event.reason.passing != null) event.preventDefault();
});
addEventListener('error', event => event.error && fill($('fault'), event.error.message));

for (const link of document.querySelectorAll('nav a')) {
  if (link.getAttribute('href') === location.pathname) link.setAttribute('aria-current', 'page');
}

$('sign-out').addEventListener('click', async () => {
  await send('POST', '/sign-out');
  location.assign('/sign-in');
});

async function checkServices() {
  const { kafka, job, dataLost } = await get('/status');
  let text = '';
  if (!kafka) {
    text = 'Kafka does not answer. New nights will be late, and labels and erasures cannot be saved until it is back.';
  } else if (job === false) {
    text = 'The scoring job is not running. New nights will be late.';
  } else if (dataLost) {
    text = 'Data was lost in an outage within the last week, so some nights may be missing or short. An administrator finds the details under Fleet.';
  }
  if ($('outage').textContent !== text) fill($('outage'), text);
}

checkServices();
every(5000, checkServices);
