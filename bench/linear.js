// Prints, for every built-in filter and validator of text, its worst ratio of time on 1 MB against 100 KB.
// Linear cost is about 10 and quadratic about 100. But V8 gives a string of 1 MB fresh pages of its own, which can
// lift even toLowerCase() far above 10. So the suspects are measured again at 4 MB, for the power of the size that their
// time grows with: 1 is linear and 2 quadratic. After a build: node bench/linear.js [name …]
import { FormElementManager } from '../dist/src/index.js';

const SMALL = 100_000;
const LARGE = 1_000_000;
const SUSPECT_RATIO = 20;
const HIGHEST_POWER = 1.6;

/** Text of about `size` bytes: a start, a unit (or a function of its index) repeated, and an end. */
function text([start, unit, end = ''], size) {
  const pieces = [start];
  for (let bytes = 0; bytes < size; bytes += Buffer.byteLength(pieces.at(-1))) {
    pieces.push(typeof unit === 'string' ? unit : unit(pieces.length));
  }
  return [...pieces, end].join('');
}

const numbered = (before, after) => Object.assign((index) => before + index + after, { label: `${before}N${after}` });

const AWKWARD = [
  ...['a', 'A', '1', '0', ' ', '\n', '.', '-', '/', '%', '<', '"', '[', ',', '😀', 'İ'].map((unit) => ['', unit, '!']),
  ...['a ', 'a-', 'a.', 'a@', '1,', '1:', 'e1', '%41', '<a ', '<!--', '<b>', '</'].map((unit) => ['', unit, '>']),
  ['x', ' ', 'x'],
  ['a', '\u0301\u0316'],
  ['1', ',000'],
  ['1', '.000'],
  ['1', '0'],
  ['1.', '0', '1'],
  ['1e', '0', '1'],
  ['a@', 'a.', 'org'],
  ['https://', 'é', '.org'],
  ['https://example.org/', '../a/'],
  ['<a b="', "='", '>'],
  ['', numbered('', ',')],
];

const MARKUP = [
  ['', '<span style="mso-spacerun:yes">word</span> '],
  ['', '<p class=MsoNormal><font face=Arial><b>Some words of a paragraph</b><o:p></o:p></font></p>\n'],
  ['', '<a href="script:x" title="-->">a link</a>'],
  ['', '<b><p>badly nested</b></p>'],
  ['<table>', 'loose text<tr><td>cell text'],
  ['<div>'.repeat(200), '</i><u>a few words</u>'],
  ['<ul><li>'.repeat(100), '<br>a line of text'],
  ['<p', numbered(' a', ''), '>x'],
  ['<a href="', '&amp;', '">x'],
  ['', '&notanentity'],
];

/** Options that a plugin needs, or that reach its costlier paths. */
const OPTIONS = {
  filters: {
    Callback: [{ callback: (value) => value }],
    DateFormat: [{ from: 'd/m/Y' }],
    NumberParse: [{ locale: 'en' }, { locale: 'de' }],
    PregReplace: [{ pattern: /\s+/g, replacement: ' ' }],
    Slug: [{}, { allowUnicode: true }],
    StringPrefix: [{ prefix: 'a' }],
    StringSuffix: [{ suffix: 'a' }],
    StringTrim: [{}, { charlist: 'a ' }],
    UriNormalize: [{ defaultScheme: 'https' }],
  },
  validators: {
    AnyOf: [{ validators: ['Hex', 'Slug'] }],
    Between: [
      { min: 1, max: 10 },
      { min: '2020-01', max: '2030-01' },
    ],
    Callback: [{ callback: () => true }],
    DateComparison: [{ min: '2020-01-01' }],
    Decimal: [{ precision: 9, scale: 2 }, { locale: 'de' }],
    Each: [{ validators: ['Digits'] }],
    GreaterThan: [{ min: 1 }],
    Identical: [{ token: 'subject' }],
    InArray: [{ haystack: ['a'] }],
    IsFloat: [{}, { locale: 'de' }],
    IsInt: [{}, { locale: 'en' }],
    LessThan: [{ max: 1 }],
    Not: [{ validator: 'Digits' }],
    PostCode: [{ country: 'GB' }],
    Regex: [{ pattern: /^[a-z]+$/ }],
    StringLength: [{ max: 10 }],
    Uri: [{ allowRelative: true }],
  },
};

const OF_LISTS = ['Count', 'Each', 'Unique'];

/** The least CPU milliseconds of one call, over rounds that are long enough to measure. */
function cost(filter, subject, rounds) {
  let least = Infinity;
  for (let round = 0; round < rounds; round++) {
    const start = process.cpuUsage();
    let [calls, spent] = [0, 0];
    for (; spent < 5; calls++) {
      filter.validateSync({ subject });
      const { user, system } = process.cpuUsage(start);
      spent = (user + system) / 1000;
    }
    least = Math.min(least, spent / calls);
  }
  return least;
}

function measure(filter, { shape, small, large }) {
  const time = cost(filter, large, 1);
  return { ratio: time / cost(filter, small, 2), time, shape };
}

/** The power of the size that time grows with from 1 MB to 4 MB, where the engine treats both strings alike. */
function growth(filter, { shape, large }) {
  const larger = text(shape, 4 * LARGE);
  const power = (rounds) => Math.log(cost(filter, larger, rounds) / cost(filter, large, rounds)) / Math.log(4);
  // One collection of garbage can triple a reading, so a high one is taken again with more rounds.
  const first = power(1);
  return first > 1.25 ? power(6) : first;
}

const samples = (shapes) => shapes.map((shape) => ({ shape, small: text(shape, SMALL), large: text(shape, LARGE) }));
const [plain, markup] = [samples(AWKWARD), samples(MARKUP)];
const forms = new FormElementManager({ limits: { bodySize: 8 * LARGE, htmlSize: 32 * LARGE } });
const wanted = process.argv.slice(2);

for (const kind of ['filters', 'validators']) {
  console.log(`\n${kind.padEnd(20)}ratio  power  slowest  worst input`);
  for (const name of forms[kind].names()) {
    if (/File|Image/.test(name) || (wanted.length > 0 && !wanted.includes(name))) continue;
    const results = (OPTIONS[kind][name] ?? [{}]).flatMap((options) => {
      const subject = { filters: OF_LISTS.includes(name) ? ['Split'] : [], [kind]: [{ name, options }] };
      const filter = forms.createInputFilter({ subject });
      return (name === 'HtmlPurifier' ? [...plain, ...markup] : plain).map((sample) => {
        const result = measure(filter, sample);
        return { ...result, power: result.ratio > SUSPECT_RATIO ? growth(filter, sample) : 0 };
      });
    });
    const { ratio, shape } = results.reduce((worst, each) => (each.ratio > worst.ratio ? each : worst));
    const highest = (key) => Math.max(...results.map((result) => result[key]));
    const power = highest('power');
    const figures = [
      ratio.toFixed(1).padStart(5),
      (power ? power.toFixed(1) : '').padStart(7),
      `${highest('time').toFixed(0)} ms`.padStart(9),
    ];
    const input = JSON.stringify(shape.map((part) => (part.label ?? part).slice(0, 24)));
    console.log(`${name.padEnd(20)}${figures.join('')}  ${input}`);
    if (power > HIGHEST_POWER) process.exitCode = 1;
  }
}
