import { sendForm } from './api.js';
import { $, fill, onSubmit } from './dom.js';
import { draw } from './tables.js';
import { day, patientLink } from './words.js';

$('zone').value = Intl.DateTimeFormat().resolvedOptions().timeZone;

onSubmit($('upload'), async ({ patient }) => {
  fill($('progress'), 'Uploading…');
  $('result').hidden = true;
  const { accepted, refusals, warnings } = await sendForm('/recordings', new FormData($('upload'))).finally(() => fill($('progress')));
  $('result').hidden = false;
  fill($('next'), 'Within about a minute, the nights will be on the page of ', patientLink(patient), '.');
  draw($('files'), { Outcome: it => it.outcome, Details: it => it.details }, [
    ...accepted.map(it => ({ outcome: '✓ Sent', details: [it.recording, ', night of ', day(it.night)] })),
    ...warnings.map(details => ({ outcome: 'Warning', details })),
    ...refusals.map(details => ({ outcome: '✕ Refused', details })),
  ], '');
});
