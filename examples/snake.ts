// Snake, in classic curses with soft labels.
//   deno run -A examples/snake.ts

import { curses as c } from "../mod.ts";

interface Point {
  y: number;
  x: number;
}

interface Game {
  /** From the head to the tail. */
  snake: Point[];
  heading: Point;
  /** Turns that were typed and not yet taken, so that two quick ones both count. */
  turns: Point[];
  food: Point | undefined;
  score: number;
  state: "ready" | "running" | "paused" | "over";
}

const SNAKE = 1;
const HEAD = 2;
const FOOD = 3;
const WALL = 4;
const LABEL = 5;
const SPEEDS = [["Slow", 180], ["Normal", 110], ["Fast", 60]] as const;
const NOTICES = {
  ready: "Press an arrow key",
  running: "",
  paused: "Paused",
  over: "Game over: F2 plays again",
};
const HEADINGS = new Map<number, Point>([
  [c.KEY_UP, { y: -1, x: 0 }],
  [c.KEY_DOWN, { y: 1, x: 0 }],
  [c.KEY_LEFT, { y: 0, x: -1 }],
  [c.KEY_RIGHT, { y: 0, x: 1 }],
]);

/** The field's size. Its squares are two columns wide, and lie inside the border. */
function field(): Point {
  return { y: Math.max(c.LINES - 2, 1), x: Math.max((c.COLS - 2) >> 1, 1) };
}

function same(a: Point, b: Point): boolean {
  return a.y === b.y && a.x === b.x;
}

function isInside({ y, x }: Point): boolean {
  return y >= 0 && x >= 0 && y < field().y && x < field().x;
}

function freeSquare(snake: Point[]): Point | undefined {
  const { y: rows, x: cols } = field();
  const free = Array.from(
    { length: rows * cols },
    (_, n) => ({ y: Math.floor(n / cols), x: n % cols }),
  )
    .filter((square) => !snake.some((part) => same(part, square)));
  return free[Math.floor(Math.random() * free.length)];
}

function newGame(): Game {
  const y = field().y >> 1;
  const x = field().x >> 2;
  const snake = [2, 1, 0].map((offset) => ({ y, x: x + offset }));
  return {
    snake,
    heading: { y: 0, x: 1 },
    turns: [],
    food: { y, x: 2 * x + 3 },
    score: 0,
    state: "ready",
  };
}

function step(game: Game): void {
  const { snake } = game;
  const turn = game.turns.shift();
  if (turn && !same(turn, { y: -game.heading.y, x: -game.heading.x })) game.heading = turn;
  const head = { y: snake[0].y + game.heading.y, x: snake[0].x + game.heading.x };
  if (!isInside(head) || snake.slice(0, -1).some((part) => same(part, head))) {
    game.state = "over";
    return;
  }
  snake.unshift(head);
  if (game.food && same(head, game.food)) {
    game.score++;
    game.food = freeSquare(snake);
  } else snake.pop();
}

function drawSquare({ y, x }: Point, text: string, attributes: number): void {
  c.attrset(attributes);
  if (isInside({ y, x })) c.mvaddstr(y + 1, 2 * x + 1, text);
}

function draw(game: Game, best: number, speed: number): void {
  c.erase();
  c.attrset(c.COLOR_PAIR(WALL));
  c.box(c.stdscr, 0, 0);
  c.attrset(c.A_BOLD);
  c.mvprintw(0, 2, " Snake  score %d  best %d ", game.score, best);
  if (game.food) drawSquare(game.food, "<>", c.COLOR_PAIR(FOOD) | c.A_BOLD);
  for (const part of game.snake) drawSquare(part, "  ", c.COLOR_PAIR(SNAKE) | c.A_REVERSE);
  drawSquare(game.snake[0], game.state === "over" ? "xx" : "oo", c.COLOR_PAIR(HEAD) | c.A_REVERSE);
  const notice = NOTICES[game.state];
  c.attrset(c.A_BOLD);
  if (notice) c.mvprintw(c.LINES / 4, (c.COLS - notice.length - 2) / 2, " %s ", notice);
  const labels = [game.state === "paused" ? "Resume" : "Pause", "New", SPEEDS[speed][0], "Quit"];
  labels.forEach((text, index) => c.slk_set(index + 1, text, 1));
  c.slk_noutrefresh();
  c.refresh();
}

c.slk_init(1);
c.initscr();
c.cbreak();
c.noecho();
c.curs_set(0);
c.keypad(c.stdscr, true);
c.start_color();
c.use_default_colors();
c.init_pair(SNAKE, c.COLOR_GREEN, -1);
c.init_pair(HEAD, c.COLOR_YELLOW, -1);
c.init_pair(FOOD, c.COLOR_RED, -1);
c.init_pair(WALL, c.COLOR_BLUE, -1);
c.init_pair(LABEL, c.COLOR_CYAN, c.COLOR_BLACK);
c.slk_color(LABEL);

let game = newGame();
let best = 0;
let speed = 1;
let nextStep = 0;
while (true) {
  draw(game, best = Math.max(best, game.score), speed);
  const isRunning = game.state === "running";
  c.timeout(isRunning ? Math.max(nextStep - performance.now(), 0) : -1);
  const key = await c.getch();
  const heading = HEADINGS.get(key);
  const letter = c.keyname(key);
  // A wait without limit fails only when the input has ended.
  if (key === c.KEY_F(4) || letter === "q" || (key === c.ERR && !isRunning)) break;
  if (key === c.KEY_F(2) || letter === "n") game = newGame();
  else if (key === c.KEY_F(3) || letter === "s") speed = (speed + 1) % SPEEDS.length;
  else if (key === c.KEY_RESIZE) {
    if (isRunning) game.state = "paused";
    if (game.state === "ready") game = newGame();
    else if (!game.food || !isInside(game.food)) game.food = freeSquare(game.snake);
  } else if (game.state === "over") continue;
  else if (key === c.KEY_F(1) || letter === "p") {
    game.state = game.state === "paused" ? "running" : "paused";
  } else if (heading) {
    game.state = "running";
    if (game.turns.length < 2 && heading !== (game.turns.at(-1) ?? game.heading)) {
      game.turns.push(heading);
    }
  }
  if (game.state === "running" && performance.now() >= nextStep) {
    step(game);
    nextStep = performance.now() + SPEEDS[speed][1];
  }
}
c.endwin();
console.log(`Best score: ${best}`);
