// After any mix of keys, clicks and changes to the source, a list or a table agrees with a model.

import { assertEquals } from "@std/assert";
import { Screen } from "../../lib/screen_entry.ts";
import { List, type Sorting, Table } from "../../lib/widgets/mod.ts";
import { Random, seeds } from "../support/random.ts";
import { clamp, keyEvent, press, shuffleOnce, ViewModel } from "./models.ts";

interface Job {
  id: string;
  size: number;
}

const PAGE = 5;

/** With keys, the selection and the checks are ids. Without, they are indexes. */
class Model {
  readonly view = new ViewModel(PAGE);
  readonly checks = new Set<string | number>();
  sorting: Sorting | undefined;
  selection: string | number | undefined;

  constructor(public jobs: Job[], readonly isKeyed: boolean) {}

  get shown(): Job[] {
    const { sorting } = this;
    if (!sorting) return this.jobs;
    return this.jobs.toSorted((a, b) => sorting.descending ? b.size - a.size : a.size - b.size);
  }

  get item(): Job | undefined {
    return this.shown[this.view.position];
  }

  nameOf(job: Job) {
    return this.isKeyed ? job.id : this.jobs.indexOf(job);
  }

  choose() {
    this.selection = this.item ? this.nameOf(this.item) : "none yet";
  }

  toggle() {
    if (!this.item) return;
    const name = this.nameOf(this.item);
    if (!this.checks.delete(name)) this.checks.add(name);
    this.choose();
  }

  /** Follows a change to the jobs or to their order. */
  settle({ keepsPlace = false } = {}) {
    const names = this.shown.map((job) => this.nameOf(job));
    for (const name of this.checks) if (!names.includes(name)) this.checks.delete(name);
    const found = keepsPlace && !this.isKeyed ? -1 : names.indexOf(this.selection!);
    this.view.position = found >= 0 ? found : clamp(this.view.position, 0, names.length - 1);
    if (this.selection !== undefined) this.choose();
  }

  get lines(): string[] {
    return this.view.show(this.shown.map((job) => {
      const mark = this.checks.has(this.nameOf(job)) ? "[✓]" : "[ ]";
      return `${mark} ${job.id.padEnd(5)} ${job.size}`;
    }));
  }
}

function play(seed: number, kind: "List" | "Table") {
  const random = new Random(seed);
  const isKeyed = seed % 4 > 0, isLazy = isKeyed && random.oneIn(3);
  let count = 0;
  const fresh = (): Job => ({ id: `j${count++}`, size: random.below(9) });
  const model = new Model(Array.from({ length: random.below(12) }, fresh), isKeyed);
  const { view } = model;
  const sourceOf = (jobs: Job[]) => {
    if (!isLazy) return jobs;
    return {
      get length() {
        return jobs.length;
      },
      at: (index: number) => jobs[index] && { ...jobs[index] },
    };
  };

  const options = {
    multiple: true,
    marker: ">",
    scrollbar: false,
    key: isKeyed ? (job: Job) => job.id : undefined,
  };
  const sort = random.pick([true, (a: Job, b: Job) => a.size - b.size]);
  const list = kind === "List"
    ? new List<Job>(sourceOf(model.jobs), {
      ...options,
      label: (job) => `${job.id.padEnd(5)} ${job.size}`,
    })
    : new Table<Job>(sourceOf(model.jobs), {
      ...options,
      columns: [
        { title: "Id", width: 5, cell: (job) => job.id },
        { title: "Size", cell: (job) => job.size, sort },
      ],
    });
  const first = kind === "Table" ? 1 : 0;
  using screen = Screen.headless({ rows: first + PAGE, cols: 20 });

  const move = () => {
    list.handle(view.randomMove(random, model.jobs.length));
    model.choose();
  };
  const toggle = () => {
    list.handle(keyEvent(" "));
    model.toggle();
  };
  const changeInPlace = () => {
    shuffleOnce(random, model.jobs, fresh);
    // A lazy source that keeps its length has no other way to tell.
    const tells = random.oneIn(3) || (isLazy && !!model.sorting);
    if (tells) list.source = sourceOf(model.jobs);
    model.settle({ keepsPlace: tells });
  };
  const actions = [
    ...[move, move, move, toggle, toggle, changeInPlace, changeInPlace, changeInPlace],
    () => list.handle(view.randomWheel(random, model.jobs.length, first)),
    () => {
      const row = random.below(PAGE), isOnMark = random.oneIn(2);
      list.handle(press(first + row, isOnMark ? 2 : 8, "left"));
      if (view.top + row >= model.jobs.length) return;
      view.moveTo(view.top + row, model.jobs.length);
      model.choose();
      if (isOnMark) model.toggle();
    },
    () => {
      if (!list.handle(keyEvent("a", true))) return assertEquals(isLazy, true);
      if (model.checks.size === model.jobs.length) model.checks.clear();
      else for (const job of model.jobs) model.checks.add(model.nameOf(job));
    },
    () => {
      if (model.jobs.length === 0) return;
      const index = random.below(model.jobs.length), name = model.nameOf(model.jobs[index]);
      if (random.oneIn(2)) assertEquals(list.checked.delete(index), model.checks.delete(name));
      else [list.checked.add(index), model.checks.add(name)];
    },
    () => {
      const index = random.below(model.jobs.length);
      list.selected = index;
      view.moveTo(model.shown.indexOf(model.jobs[index]), model.jobs.length);
      model.choose();
    },
    () => {
      model.jobs = model.jobs.map((job) => random.oneIn(2) ? job : { ...job });
      shuffleOnce(random, model.jobs, fresh);
      list.source = sourceOf(model.jobs);
      model.settle({ keepsPlace: true });
    },
    () => {
      if (model.jobs.length > 0) random.pick(model.jobs).size = random.below(9);
      list.reload();
      model.settle({ keepsPlace: true });
    },
    () => {
      const descending = random.oneIn(2);
      model.sorting = random.oneIn(4) ? undefined : { column: 1, descending };
      if (list instanceof Table) list.sorting = model.sorting;
      else list.sort(model.sorting && ((a, b) => descending ? b.size - a.size : a.size - b.size));
      view.follows = true;
      model.settle();
    },
  ];

  // Whichever of these looks first must find the change.
  const looks = [
    () => [list.selected, model.jobs.indexOf(model.item!)],
    () => [list.item, model.item],
    () => [
      [...list.checked].map((index) => model.nameOf(model.jobs[index])).sort(),
      [...model.checks].sort(),
    ],
    () => [
      model.jobs.map((_, index) => list.checked.has(index)),
      model.jobs.map((job) => model.checks.has(model.nameOf(job))),
    ],
    () => [list.rowsFor(20), first + model.jobs.length],
    () => {
      list.drawOn(screen.root);
      screen.refresh();
      return [screen.lines().slice(first), model.lines];
    },
  ];
  for (let step = 0; step < 100; step++) {
    const start = random.below(looks.length);
    for (const look of [...looks.slice(start), ...looks.slice(0, start)]) {
      const [actual, expected] = look();
      assertEquals(actual, expected, `seed ${seed}, step ${step}: ${look}`);
    }
    random.pick(actions)();
  }
}

for (const kind of ["List", "Table"] as const) {
  Deno.test(`a ${kind} agrees with a model`, () => {
    for (const seed of seeds(60)) play(seed, kind);
  });
}
