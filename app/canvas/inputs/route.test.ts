import fc from 'fast-check';
import { expect, test } from 'vitest';
import { routeWires } from './route.ts';

const stretchesOf = (points) => points.slice(1).map((to, i) => [points[i], to]);
const endsOf = (from, to) => ({
  start: { x: from.x + from.width / 2, y: from.y + from.height },
  end: { x: to.x + to.width - 20, y: to.y },
});
const crosses = ([a, b], { x, y, width, height }) =>
  Math.max(a.x, b.x) > x && Math.min(a.x, b.x) < x + width && Math.max(a.y, b.y) > y && Math.min(a.y, b.y) < y + height;

test('a wire joins its ends at right angles, and passes behind no node', () => {
  const cell = fc.record({ shift: fc.nat(30), width: fc.integer({ min: 100, max: 220 }), height: fc.nat(90) });
  const cells = fc.array(cell, { minLength: 16, maxLength: 16 });
  const property = fc.property(cells, fc.nat(15), fc.nat(15), (sizes, from, to) => {
    const boxes = sizes.map(({ shift, width, height }, i) => {
      return { x: (i % 4) * 280 + shift, y: Math.floor(i / 4) * 180 + shift, width, height: height + 30 };
    });
    const ends = endsOf(boxes[from], boxes[to]);
    const [points] = routeWires([ends], boxes);
    expect([points[0], points.at(-1)]).toEqual([ends.start, ends.end]);
    for (const [a, b] of stretchesOf(points)) {
      expect(a.x === b.x || a.y === b.y).toBe(true);
      expect(boxes.filter((box) => crosses([a, b], box))).toEqual([]);
    }
  });
  fc.assert(property, { seed: 14, numRuns: 60 });
});

test('two wires down one gutter take a lane each', () => {
  const boxes = [0, 1, 2, 3, 4].map((row) => ({ x: 0, y: row * 140, width: 200, height: 80 }));
  const routes = routeWires([endsOf(boxes[0], boxes[3]), endsOf(boxes[1], boxes[4])], boxes);
  expect(routes.map((points) => points[2].x)).toEqual([212, 222]);
});

test('nodes piled on one another still get their wire', () => {
  const boxes = [0, 10].map((y) => ({ x: 0, y, width: 200, height: 80 }));
  const ends = endsOf(boxes[0], boxes[1]);
  expect(routeWires([ends], boxes)[0].at(-1)).toEqual(ends.end);
});
