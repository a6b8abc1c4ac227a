// The style sheet and the script of the page. Neither holds anything of the grammar.
#pragma once

#include <string_view>

namespace lab {

inline constexpr std::string_view page_style = R"css(
:root { color-scheme: light dark; --line: #8885; --soft: #8882; --lit: #ffd54a; --bad: #e5393555; }
body { font: 15px/1.45 system-ui, sans-serif; max-width: 80rem; margin: 0 auto; padding: 1rem 1.5rem 4rem; }
h1 { margin: 0; overflow-wrap: anywhere; }
h2 { margin: 1.6rem 0 .6rem; border-bottom: 1px solid var(--line); }
h3 { margin: 0 0 .3rem; font-size: 1em; }
nav a { margin-right: 1rem; }
a { text-decoration: none; }
a:hover { text-decoration: underline; }
pre, table, code { font: 13px/1.5 ui-monospace, monospace; }
pre, .scroll { overflow: auto; }
table { border-collapse: collapse; white-space: pre; }
th, td { padding: .05rem .5rem; text-align: left; }
.scroll { max-height: 70vh; }
.scroll thead th { position: sticky; top: 0; background: Canvas; }
.grid th, .grid td { border: 1px solid var(--line); text-align: center; }
.grid .edge { border-left: 2px solid GrayText; }
.beside { display: flex; flex-wrap: wrap; gap: 0 2.5rem; }
.beside > * { flex: 1 1 24rem; min-width: 0; }
.states { display: flex; flex-wrap: wrap; gap: .6rem; align-items: flex-start; }
.state { border: 1px solid var(--line); border-radius: 6px; padding: .5rem; max-width: 100%; overflow: auto; }
.kernel { font-weight: bold; }
.lookaheads { color: GrayText; font-weight: normal; white-space: normal; }
.conflict { background: var(--bad); }
.state.conflict { background: none; border-color: #e53935; }
:target:not(section), .state:target { outline: 3px solid var(--lit); }
.lit, .lit a { background: var(--lit); color: #000; }
.next { outline: 2px dashed #e09b00; outline-offset: -2px; }
#steps tbody tr, #diagram .node { cursor: pointer; }
#steps td:nth-child(3) { text-align: right; }
#input { max-height: 25vh; padding: .5rem; border: 1px solid var(--line); }
#input .lit:empty { border-left: 3px solid var(--lit); }
#diagram svg { max-width: 100%; height: auto; background: #fff; }
#diagram div { overflow: auto; }
#diagram #zoom:checked ~ div svg { max-width: none; }
#diagram .node { pointer-events: all; }
#diagram .node.lit > polygon, #diagram .node.lit > path { fill: var(--lit); }
)css";

inline constexpr std::string_view page_script = R"js(
const byId = id => document.getElementById(id);
const drawn = new Map();
for (const node of document.querySelectorAll('#diagram .node')) {
  const state = node.querySelector('title').textContent;
  drawn.set(state, node);
  node.addEventListener('click', () => { location.hash = state; });
}

// Scrolls only the box around the element, so that the buttons stay under the pointer.
function reveal(element) {
  const box = element.closest('.scroll');
  const inner = element.getBoundingClientRect(), outer = box.getBoundingClientRect();
  if (inner.top < outer.top + 30 || inner.bottom > outer.bottom - 20)
    box.scrollTop += inner.top - outer.top - outer.height / 2;
  if (inner.width < outer.width && (inner.left < outer.left || inner.right > outer.right - 20))
    box.scrollLeft += inner.left - outer.left - outer.width / 2;
}

const steps = [...document.querySelectorAll('#steps tbody tr')];
let current = 0;
function show(step) {
  current = Math.max(0, Math.min(step, steps.length - 1));
  for (const marked of document.querySelectorAll('.lit, .next')) marked.classList.remove('lit', 'next');
  const row = steps[current], cell = byId(row.dataset.cell), token = byId(row.dataset.token);
  for (const element of [row, cell, token, drawn.get(row.dataset.state)]) element?.classList.add('lit');
  byId(row.dataset.next)?.classList.add('next');
  reveal(row);
  if (cell) reveal(cell);
  if (token) reveal(token);
  byId('position').textContent = `Step ${current + 1} of ${steps.length}`;
  byId('first').disabled = byId('back').disabled = current === 0;
  byId('next').disabled = byId('last').disabled = current === steps.length - 1;
}
if (steps.length > 0) {
  byId('first').onclick = () => show(0);
  byId('back').onclick = () => show(current - 1);
  byId('next').onclick = () => show(current + 1);
  byId('last').onclick = () => show(steps.length);
  steps.forEach((row, step) => { row.onclick = () => show(step); });
  document.addEventListener('keydown', event => {
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    if (event.key === 'ArrowRight') show(current + 1);
    if (event.key === 'ArrowLeft') show(current - 1);
  });
  show(0);
}
)js";

} // namespace lab
