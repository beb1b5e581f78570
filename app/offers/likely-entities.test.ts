import { expect, test } from 'vitest';
import { likelyEntities } from './likely-entities.ts';

const words = (uses) => Object.entries(uses).map(([label, text]) => ({ label, examples: [String(text)] }));

test('names, nouns and numbers are chosen where the tags are known', () => {
  expect(likelyEntities(words({ DT: 'the', NNP: 'Oslo', CD: '3' }))).toEqual([
    { labels: ['NNP'], to: 'ENT::name' },
    { labels: ['CD'], to: 'ENT::number' },
  ]);
});

test('other tags are kept as names, but for punctuation', () => {
  expect(likelyEntities(words({ P: '.', drug: 'zinc' }))).toEqual([{ labels: ['drug'], to: 'ENT::drug' }]);
});
