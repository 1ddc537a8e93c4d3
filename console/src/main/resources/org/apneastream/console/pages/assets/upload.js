import { sendForm } from './api.js';
import { $, ask, fill, h, onSubmit } from './dom.js';
import { draw } from './tables.js';
import { day, patientLink } from './words.js';

$('zone').value = Intl.DateTimeFormat().resolvedOptions().timeZone;

/** @type {(form: FormData, questions: string[]) => void} */
function askToRepeat(form, questions) {
  ask('This recording was sent before', questions.map(question => h('p', {}, question)), 'Send it all the same', () => {
    form.set('confirmRepeat', 'true');
    return upload(form);
  });
  // A second click or Enter must not answer the question.
  document.querySelector('dialog .quiet').focus();
}

/** @param {FormData} form */
async function upload(form) {
  fill($('progress'), 'Uploading…');
  $('result').hidden = true;
  const { accepted, refusals, warnings, repeats } = await sendForm('/recordings', form).finally(() => fill($('progress')));
  const questions = repeats.map(it => it.question);
  $('result').hidden = false;
  fill($('next'), 'Within about a minute, the nights will be on the page of ', patientLink(form.get('patient').trim()), '.');
  draw($('files'), { Outcome: it => it.outcome, Details: it => it.details }, [
    ...accepted.map(it => ({ outcome: '✓ Sent', details: [it.recording, ', night of ', day(it.night)] })),
    ...warnings.map(details => ({ outcome: 'Warning', details })),
    ...refusals.map(details => ({ outcome: questions.includes(details) ? '? Sent before' : '✕ Refused', details })),
  ], '');
  if (questions.length) askToRepeat(form, questions);
}

onSubmit($('upload'), () => {
  const form = new FormData($('upload'));
  return upload(form).catch(error => {
    if (error.field !== 'confirmRepeat') throw error;
    // Its last sentence is for programs.
    askToRepeat(form, [error.message.replace(/[^.]*\.$/, '')]);
  });
});
