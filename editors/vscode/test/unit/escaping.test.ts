import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { withoutIcons, withoutLinks } from '../../src/text';
import { html } from '../../src/view/html';
import { page } from '../../src/view/page';
import { renderNoWitness, renderState, renderWitness } from '../../src/view/render';
import { link, step, witness } from './witnesses';

/** All that the view shows when every text from the model is `name`. */
function everything(name: string): string {
  const effect = { kind: name, message: name, problem: name, planLabel: name, plan: [name], copy: { object: name } };
  const sideEffectDetails = [effect, { ...effect, before: [name] }];
  const cut = { repairId: name, title: name + ' '.repeat(70), step: 1, modifications: [name], sideEffectDetails };
  const curve = { expression: name, first: name, last: name, heights: [0] };
  const changes = [{ fluent: name, from: name, to: name }];
  const [mark, bars] = [{ row: 0, instant: 0 }, [{ from: 0, to: 1, position: 2 }]];
  const sample = witness({
    ...{
      uri: name,
      problem: name,
      domain: name,
      role: name,
      trapReason: name,
      goal: name,
      initial: [name],
      cuts: [cut],
    },
    steps: [
      step({ action: name, outcome: name, adds: [name], deletes: [name], needs: [link(name, 0, true)] }),
      step({ place: name, action: name, note: name, cycle: [name], changes, running: [name], mark }),
    ],
    initialValues: { [name]: name },
    plots: [{ comparison: name, comparator: '>', low: name, high: name, steps: [0], value: curve, bound: curve }],
    timeline: { instants: [{ time: name, at: 0 }], now: 0, rows: [{ label: name, bars }] },
    goalNeeds: [link(name, 1)],
  });
  const gone = renderNoWitness({ uri: name, state: 'safe', text: name, busy: false });
  return html`${[sideEffectDetails.map((shown) => renderWitness(sample, cut, shown)), [0, 1, 2].map((position) => renderState(sample, position)), gone]}`
    .markup;
}

describe('text from a model', () => {
  it('is escaped once in a template, however deeply it is nested', () => {
    assert.equal(
      html`<p title="${'"'}">${[html`<b>${"<&'>"}</b>`, 1, false]}</p>`.markup,
      '<p title="&#34;"><b>&#60;&#38;&#39;&#62;</b>1</p>',
    );
  });

  it('changes nothing of the view but its own place', () => {
    const plain = everything('NAME');
    assert.ok(plain.split('NAME').length > 10);
    assert.equal(everything(`"'><i>&lt;`), plain.replaceAll('NAME', '&#34;&#39;&#62;&#60;i&#62;&#38;lt;'));
  });

  it('makes no link in a notification and no icon in a list', () => {
    assert.equal(withoutLinks('([a](command:b))'), '([a] (command:b))');
    assert.equal(withoutIcons('$(check)'), '$ (check)');
  });
});

describe('the page', () => {
  it('may load only its own script and style sheet', () => {
    const policy = /Security-Policy" content="(.*?)"/.exec(page({ script: 's.js', style: 's.css', nonce: 'n' }))?.[1];
    assert.equal(
      policy?.replaceAll('&#39;', "'"),
      "default-src 'none'; base-uri 'none'; form-action 'none'; script-src 'nonce-n'; style-src 'nonce-n'",
    );
  });

  it('calls a flaw unreachable only when the server does', () => {
    const text = (state: 'safe' | 'undecided') => renderNoWitness({ uri: '', state, text: '', busy: false }).markup;
    assert.match(text('safe'), /No plan reaches/);
    assert.doesNotMatch(text('undecided') + renderNoWitness(undefined).markup, /No plan reaches/);
  });
});
