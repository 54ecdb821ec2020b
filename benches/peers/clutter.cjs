// Counts what makes a graph hard to read, in any SVG whose arrows are `g.edge` and whose nodes are `g.node`, as ours and Graphviz's are.
//   node benches/peers/clutter.cjs FILE.svg...      prints one line of JSON a file
// crossings: pairs of arrows that cross. collisions: texts on another text, or under an arrow that is not theirs, and arrows through a node.
// fitted: the median text"s size in pixels once the picture is fitted into 1100 x 560.
// CHROMIUM names the browser, if it is not Playwright's own.

const { chromium } = require("@playwright/test");
const { readFileSync } = require("node:fs");

function measure() {
  const svg = document.querySelector("svg");
  const onScreen = (element, point) => new DOMPoint(point.x, point.y).matrixTransform(element.getScreenCTM());
  const shrunk = (element, share) => {
    const { left, top, width, height } = element.getBoundingClientRect();
    const [dx, dy] = [Math.min(width, height) * share, height * share];
    return { left: left + dx, right: left + width - dx, top: top + dy, bottom: top + height - dy };
  };
  const holds = (box, { x, y }) => box.left < x && x < box.right && box.top < y && y < box.bottom;
  const arrows = [...svg.querySelectorAll("g.edge")].flatMap(group => {
    const path = [...group.querySelectorAll("path")].sort((a, b) => b.getTotalLength() - a.getTotalLength())[0];
    if (!path) return [];
    const length = path.getTotalLength(), pieces = Math.max(8, Math.ceil(length / 6));
    return [{ group, points: Array.from({ length: pieces + 1 }, (_, i) => onScreen(path, path.getPointAtLength(length * i / pieces))) }];
  });
  const side = (a, b, c) => Math.sign((b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x));
  const cross = (p, q) => {
    for (let i = 2; i < p.length - 1; i++) for (let j = 2; j < q.length - 1; j++)
      if (side(p[i - 1], p[i], q[j - 1]) * side(p[i - 1], p[i], q[j]) < 0 && side(q[j - 1], q[j], p[i - 1]) * side(q[j - 1], q[j], p[i]) < 0) return true;
    return false;
  };
  const pairs = (items, test) => items.reduce((sum, a, i) => sum + items.slice(i + 1).filter(b => test(a, b)).length, 0);
  const texts = [...svg.querySelectorAll("text")].filter(text => text.textContent.trim()).map(text => ({ text, box: shrunk(text, 0.2) }));
  const nodes = [...svg.querySelectorAll("g.node")].flatMap(node => node.querySelector("rect, ellipse, circle, polygon, path") ?? []);
  const overlap = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
  const collisions = pairs(texts, (a, b) => overlap(a.box, b.box))
    + texts.filter(({ text, box }) => arrows.some(({ group, points }) => !group.contains(text) && points.some(point => holds(box, point)))).length
    + arrows.filter(({ points }) => nodes.some(node => points.slice(2, -2).some(point => holds(shrunk(node, 0.2), point)))).length;
  const { width, height } = svg.getBoundingClientRect();
  const sizes = texts.map(({ text }) => parseFloat(getComputedStyle(text).fontSize) * text.getScreenCTM().a).sort((a, b) => a - b);
  const fitted = sizes[sizes.length >> 1] * Math.min(1100 / width, 560 / height);
  return { nodes: nodes.length, arrows: arrows.length, crossings: pairs(arrows, (a, b) => cross(a.points, b.points)), collisions, fitted: +fitted.toFixed(1) };
}

(async () => {
  const browser = await chromium.launch({ executablePath: process.env.CHROMIUM });
  const page = await browser.newPage();
  for (const file of process.argv.slice(2)) {
    await page.setContent(readFileSync(file, "utf8").replace(/^[^]*?(?=<svg)/, ""));
    console.log(JSON.stringify({ file, ...(await page.evaluate(measure)) }));
  }
  await browser.close();
})();
