// Tests what AnimView draws: how it moves, what it may not do, and how it leaves the page.

import assert from "node:assert/strict";
import { test } from "node:test";
import { click, exported, seek, show, text, waitForPlayer } from "./support/player.ts";
import { type Playground, usePlayground } from "./support/playground.ts";

const open = usePlayground();

const COUNTER = `VARIABLE x\nInit == x = 0\nNext == x' = x + 1\nSmall == x < 6
Shape(name, attrs, children, text) == [name |-> name, attrs |-> attrs, children |-> children, innerText |-> text]`;
const CONFIG = "INIT Init NEXT Next INVARIANT Small";
const BALL = `${COUNTER}
AnimView == << Shape("circle", [id |-> "ball", cx |-> 100 * (x \\div 3), r |-> 20, fill |-> "var(--bad)"], <<>>, ""),
               Shape("text", [y |-> 50], <<>>, "lap " \\o ToString(x \\div 3)) >>
AnimCaption == "from " \\o ToString(x) \\o " to " \\o ToString(x')`;

/**
 * Steps back, and gives each place that the ball has on its way, and how many texts it meets there.
 */
function sampleBallPositions({ page }: Playground): Promise<[cx: number, texts: number][]> {
  return page.evaluate(async () => {
    const ball = document.querySelector(".drawing circle");
    const seen = [] as [number, number][];
    document.querySelector<HTMLElement>('[aria-label="Previous step"]')?.click();
    while (seen.at(-1)?.[0] !== 100) {
      await new Promise(requestAnimationFrame);
      seen.push([
        Number(ball?.getAttribute("cx")),
        document.querySelectorAll(".drawing text").length,
      ]);
    }
    return seen;
  });
}

test("an element with an id glides, others fade, and the view holds every frame", async (t) => {
  const playground = await open(t);
  await show(playground, BALL, CONFIG);
  assert.equal(await text(playground, ".words"), "from 5 to 6");
  const box = (await playground.result.locator(".drawing > svg").getAttribute("viewBox")) ?? "";
  const [left = 0, , width = 0] = box.split(" ").map(Number);
  assert.ok(left <= -20 && left + width >= 220, box);

  await playground.page.getByRole("combobox", { name: "Speed" }).selectOption("½×");
  assert.ok(
    (await sampleBallPositions(playground)).some(
      ([cx, texts]) => cx > 100 && cx < 200 && texts === 2,
    ),
  );
  await playground.result.getByText("lap 2").waitFor({ state: "detached" });
  assert.equal(await text(playground, ".drawing text"), "lap 1");
});

test("with reduced motion nothing glides, and unseen steps can be skipped", async (t) => {
  const playground = await open(t, undefined, { reducedMotion: "reduce" });
  await show(playground, BALL, CONFIG);
  assert.ok(
    (await sampleBallPositions(playground)).every(([cx, texts]) => cx % 100 === 0 && texts === 1),
  );

  await playground.page.getByRole("checkbox", { name: "Skip unseen steps" }).check();
  await seek(playground, 1);
  for (const state of [4, 7]) {
    await click(playground, "Next step");
    assert.equal(await text(playground, ".position"), `State ${state} of 7`);
  }
});

test("a hostile picture reaches the page as nothing but listed elements and text", async (t) => {
  const playground = await open(t);
  const markup = "</text><script>document.title = 'taken'</script><img src=missing>";
  const names = [
    "script",
    "foreignObject",
    "a",
    "image",
    "use",
    "style",
    "animate",
    "set",
    "iframe",
  ];
  await show(
    playground,
    `${COUNTER}
AnimView == Shape("svg", [onload |-> "document.title = 'taken'", style |-> "position: fixed", class |-> "verdict"], <<
  {Shape(name, [href |-> "missing"], <<>>, "document.title = 'taken'") : name \\in {"${names.join('", "')}"}},
  Shape("rect", [id |-> "options", onclick |-> "go()", fill |-> "url(missing#a)", stroke |-> "url(#export)"], <<>>, ""),
  Shape("text", [style |-> "fill: url(missing); opacity: 0.9"], <<>>, "${markup}") >>, "")
AnimCaption == "${markup}"`,
    CONFIG,
  );
  const nodes = await playground.result
    .locator(".drawing > svg *")
    .evaluateAll((all) =>
      all.map((node) => [node.localName, ...node.getAttributeNames().sort()].join(" ")),
    );
  assert.deepEqual(nodes, ["g", "rect id stroke", "text opacity"]);
  const rect = playground.result.locator(".drawing rect");
  assert.equal(await rect.getAttribute("id"), "picture1-options");
  assert.equal(await rect.getAttribute("stroke"), "url(#picture1-export)");
  assert.equal(await text(playground, ".drawing text, .words"), `${markup}|${markup}`);
  assert.match(await text(playground, ".faults"), /the picture leaves out/);
  assert.notEqual(await playground.page.title(), "taken");
  assert.doesNotMatch(await exported(playground, "This frame as SVG"), /<script|<img|onload|href/);
});

test("a picture follows the theme, unless it was made for white paper", async (t) => {
  const playground = await open(t, undefined, { colorScheme: "dark" });
  const paper = () =>
    playground.result
      .locator(".drawing > svg")
      .evaluate((svg) => getComputedStyle(svg).backgroundColor);
  await show(playground, BALL, CONFIG);
  assert.equal(await paper(), "rgb(26, 29, 34)");
  await show(playground, BALL.replace("var(--bad)", "red"), CONFIG);
  assert.equal(await paper(), "rgb(255, 255, 255)");
});

test("a frame is exported as SVG, and a trace as text and as ITF", async (t) => {
  const playground = await open(t);
  await show(playground, BALL, CONFIG);
  const frame = await exported(playground, "This frame as SVG");
  assert.match(frame, /^<svg xmlns=.*<circle[^>]* cx="200"[^>]* fill="rgb\(194, 47, 58\)".*lap 2/);
  assert.doesNotMatch(frame, /var\(/);
  assert.match(await exported(playground, "The trace as text"), /State 7: Next\n\/\\ x = 6\n/);
  const { vars, states } = JSON.parse(await exported(playground, "The trace as ITF JSON"));
  assert.deepEqual([vars, states.length, states[6].x], [["x"], 7, { "#bigint": "6" }]);

  await show(playground, COUNTER, CONFIG);
  assert.match(await exported(playground, "This frame as SVG"), />x<\/text>.*>6<\/text>/);
  await show(
    playground,
    "(* --algorithm A { process (p = 7) {\n  a: assert FALSE } } *)",
    "SPECIFICATION Spec",
  );
  assert.match(await exported(playground, "This frame as SVG"), />7<\/text>.*>assert<\/text>/);
});

test("a picture that fails says why, and leaves the trace", async (t) => {
  const playground = await open(t);
  await show(
    playground,
    `${COUNTER}\nAnimView == Shape("circle", [r |-> 6 \\div (6 - x)], <<>>, "")`,
    CONFIG,
  );
  assert.match(await text(playground, ".faults"), /divides by zero/);
  assert.equal(await text(playground, ".picture .state"), "x6");
  await click(playground, "Previous step");
  assert.equal(await playground.result.locator(".drawing circle").getAttribute("r"), "6");
});

test("a picture that never ends costs only its worker", async (t) => {
  const playground = await open(t);
  await playground.page.clock.install();
  await playground.write(
    `${COUNTER}\nBig == 1..100000\nAnimView == \\A a \\in Big : \\A b \\in Big : \\A c \\in Big : a + b + c + x > 0`,
    CONFIG,
  );
  await playground.check();
  await playground.result.getByText("Drawing…").waitFor();
  await playground.page.clock.fastForward(15_000);
  await waitForPlayer(playground);
  assert.match(
    await text(playground, ".faults"),
    /gave no answer in 15 seconds, and was restarted/,
  );
  assert.equal(await text(playground, ".picture .state"), "x6");
  await click(playground, "Why is this false?");
  assert.match(await text(playground, ".reasons"), /SmallFALSE/);
});

test("a trace of 50,000 states puts only a few of them on the page", async (t) => {
  const playground = await open(t, undefined, { reducedMotion: "reduce" });
  await show(playground, BALL.replace("x < 6", "x < 49999"), CONFIG);
  assert.equal(await text(playground, ".position"), "State 50,000 of 50,000");
  await seek(playground, 30_001);
  await click(playground, "Table");
  assert.equal(await text(playground, ".drawing text"), "lap 10000");
  assert.equal(await text(playground, ".words"), "from 29999 to 30000");
  assert.ok((await playground.result.locator("*").count()) < 2000);
});
