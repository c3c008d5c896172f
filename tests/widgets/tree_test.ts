import { assertEquals } from "@std/assert";
import { Tree } from "../../lib/widgets/mod.ts";
import { Stage } from "./stage.ts";

interface Node {
  label: string;
  children?: Node[];
}
const nodes = (): Node[] => [
  { label: "lib", children: [{ label: "text", children: [{ label: "width" }] }, { label: "mod" }] },
  { label: "README" },
];

Deno.test("the arrows open, enter, leave and close a tree's nodes", async () => {
  const activated: string[] = [];
  const tree = new Tree(nodes(), { onActivate: (node) => activated.push(node.label) });
  using stage = new Stage(tree, 5, 14);
  assertEquals(stage.draw(), ["▸ lib", "  README", "", "", ""]);
  await stage.press("ArrowRight", "ArrowRight", "Enter", "ArrowRight", "ArrowRight", "Enter");
  assertEquals(stage.draw(), ["▾ lib", "  ▾ text", "      width", "    mod", "  README"]);
  assertEquals([tree.path.map((node) => node.label), activated], [["lib", "text", "width"], [
    "width",
  ]]);
  assertEquals(await stage.press("ArrowLeft", "ArrowLeft"), [
    "▾ lib",
    "  ▸ text",
    "    mod",
    "  README",
    "",
  ]);
  tree.close(0);
  assertEquals([tree.selected, tree.item?.label], [0, "lib"]);
});

Deno.test("a click on a mark opens or checks a node", async () => {
  const source = nodes();
  const tree = new Tree(source, { multiple: true });
  using stage = new Stage(tree, 4, 14);
  await stage.click(0, 0);
  assertEquals(await stage.click(2, 5), [
    "▾ [ ] lib",
    "  ▸ [ ] text",
    "    [✓] mod",
    "  [ ] README",
  ]);
  assertEquals([...tree.checked], [source[0].children![1]]);
  assertEquals((await stage.doubleClick(0, 8))[1], "  [ ] README");
});

Deno.test("children are asked for when opened, and the selection keeps its node as they come", async () => {
  const answers = new Map<string, PromiseWithResolvers<string[]>>();
  const tree = new Tree(["a", "b", "c"], {
    children: (node) => answers.set(node, Promise.withResolvers()).get(node)!.promise,
  });
  using stage = new Stage(tree, 6, 12);
  assertEquals(answers.size, 0);
  await stage.press("End", "Space", "k", "Space", "k", "Space", "j", "j");
  assertEquals([stage.draw(), tree.item], [["▾ a", "    …", "▾ b", "    …", "▾ c", "    …"], "b"]);
  answers.get("a")!.resolve(["a1", "a2"]);
  answers.get("b")!.reject(new Error("denied"));
  answers.get("c")!.resolve([]);
  assertEquals(await stage.redrawn(), ["▾ a", "  ▸ a1", "  ▸ a2", "▾ b", "    denied", "  c"]);
  assertEquals(tree.item, "b");
});

Deno.test("a node may have ten million children, and a source may shrink", async () => {
  const top = [-1, -2];
  const tree = new Tree(top, {
    hasChildren: (node) => node < 0,
    children: () => ({ length: 1e7, at: (index) => index }),
  });
  using stage = new Stage(tree, 2, 13);
  assertEquals(await stage.press("Enter", "End"), ["    9999999 │", "▸ -2        ┃"]);
  top.length = 0;
  assertEquals([stage.draw(), tree.item, tree.selected], [["", ""], undefined, -1]);
});

for (const loads of ["at once", "later"]) {
  Deno.test(`with a key, nodes stay open, checked and selected when children come ${loads}`, async () => {
    const tree = new Tree(nodes(), {
      multiple: true,
      key: (node) => node.label,
      hasChildren: (node) => !!node.children,
      children: ({ children }) => loads === "later" ? Promise.resolve(children) : children,
    });
    using stage = new Stage(tree, 6, 18);
    await stage.press("ArrowRight", "ArrowRight", "ArrowRight", "ArrowRight", "Space");

    // The second source comes while the first is still loading.
    tree.source = nodes();
    const source = [{ label: "docs" }, ...nodes()];
    tree.source = source;
    assertEquals(await stage.redrawn(), [
      "  [ ] docs",
      "▾ [ ] lib",
      "  ▾ [ ] text",
      "      [✓] width",
      "    [ ] mod",
      "  [ ] README",
    ]);
    assertEquals(tree.path.map((node) => node.label), ["lib", "text", "width"]);
    assertEquals([...tree.checked].map((node) => node === tree.item), [true]);
  });
}
