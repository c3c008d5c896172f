/** Forms, fields and field types: the handles that programs hold, and the state behind them. */

import { A_NORMAL, ERR } from "../curses/mod.ts";
import { Registry } from "../eti/registry.ts";
import { Typing } from "../eti/typing.ts";
import { Widget } from "../eti/widget.ts";
import type { Int } from "../runtime/int.ts";
import {
  NO_JUSTIFICATION,
  O_ACTIVE,
  O_BS_OVERLOAD,
  O_NL_OVERLOAD,
  O_VISIBLE,
} from "./constants.ts";
import { Sheet } from "./sheet.ts";

/** Every option of a form. */
export const FORM_OPTIONS = O_NL_OVERLOAD | O_BS_OVERLOAD;
/** Every option of a field. */
export const FIELD_OPTIONS = 0x3fff;
/** The options that a field starts with: `O_VISIBLE` to `O_STATIC`. */
const STANDARD_FIELD_OPTIONS = 0x3ff;

/** A place to type in, made by `new_field`. Programs use it only through the routines. */
export class FIELD {
  declare private readonly field: never;
}

/** Pages of fields, made by `new_form`. Programs use it only through the routines. */
export class FORM {
  declare private readonly form: never;
}

/** Rules for a field's text: a `TYPE_*`, or made by `new_fieldtype` or `link_fieldtype`. */
export class FIELDTYPE {
  declare private readonly fieldType: never;
}

/** The state of a `FIELDTYPE`. Each function's `arg` is what `makeArg` made for the field. */
export interface FieldType {
  readonly handle: FIELDTYPE;
  /** How many fields and linked types refer to this one. */
  users: number;
  /** For a linked type, the two of which either may accept. Its `arg` is the pair of theirs. */
  parts?: [FieldType, FieldType];
  isBuiltIn?: boolean;
  checkField?: ((field: FIELD, arg: unknown) => Int) | null;
  checkCharacter?: ((code: number, arg: unknown) => Int) | null;
  next?: (field: FIELD, arg: unknown) => Int;
  previous?: (field: FIELD, arg: unknown) => Int;
  makeArg?: (args: unknown[]) => unknown;
  copyArg?: ((arg: unknown) => unknown) | null;
  freeArg?: ((arg: unknown) => void) | null;
}

/** What linked fields share. */
export interface Contents {
  /** Buffer 0 is the field's value. All have the size that the field has grown to. */
  buffers: Sheet[];
  readonly fields: Set<Field>;
}

/** What a new field takes from the defaults, or from the one that it copies. */
export interface FieldSettings {
  opts: number;
  just: number;
  fore: number;
  back: number;
  pad: string;
  userptr: unknown;
  /** The most columns, or for a field of several rows the most rows, to grow to. 0 is no limit. */
  maxSize: number;
}

/** A field's size and place on its form. */
export interface Shape {
  rows: number;
  cols: number;
  top: number;
  left: number;
  offscreenRows: number;
}

/** The state of a `FIELD`. */
export class Field {
  readonly handle = new FIELD();
  settings: FieldSettings = {
    opts: STANDARD_FIELD_OPTIONS,
    just: NO_JUSTIFICATION,
    fore: A_NORMAL,
    back: A_NORMAL,
    pad: " ",
    userptr: null,
    maxSize: 0,
  };
  type: FieldType | undefined;
  arg: unknown = null;
  isChanged = false;
  startsPage = false;
  form: Form | undefined;
  /** The place in its form's list, and the page that this puts it on. */
  index = 0;
  page = 0;
  /** What was last drawn, so that entering the field does not change how it looks. */
  shown: Sheet | undefined;

  constructor(readonly shape: Shape, readonly contents: Contents) {
    contents.fields.add(this);
  }

  /** Buffer 0. */
  get value(): Sheet {
    return this.contents.buffers[0];
  }

  get isSingleLine(): boolean {
    return this.shape.rows + this.shape.offscreenRows === 1;
  }

  /** Whether the text is larger than what shows of it. */
  get scrolls(): boolean {
    return this.value.rows > this.shape.rows || this.value.cols > this.shape.cols;
  }

  get isSelectable(): boolean {
    return this.has(O_VISIBLE) && this.has(O_ACTIVE);
  }

  /** Whether the field is on the page that a posted form shows. */
  get isOnShownPage(): boolean {
    return !!this.form?.isPosted && this.form.page === this.page;
  }

  /** The field's editor, while it has the cursor. */
  get editor(): Editor | undefined {
    return this.form?.editor?.field === this ? this.form.editor : undefined;
  }

  has(option: number): boolean {
    return (this.settings.opts & option) !== 0;
  }
}

/**
 * The field that has the cursor, with the text as typed. That reaches buffer 0 when it is stored.
 */
export class Editor {
  /** The cursor, in the draft. */
  row = 0;
  col = 0;
  /** The draft's first visible row and column. */
  topRow = 0;
  leftCol = 0;
  /** Whether the draft has changes that buffer 0 lacks. */
  isEdited = false;
  /**
   * Whether the character just typed was in the last position, so that the cursor is still on it.
   */
  restsOnTyped = false;

  constructor(readonly form: Form, readonly field: Field, public draft: Sheet) {}

  /** The cursor's row of the draft. */
  get line(): string[] {
    return this.draft.line(this.row);
  }

  /** Puts the cursor and the view at the field's start. */
  rewind(): void {
    this.row = 0;
    this.col = 0;
    this.topRow = 0;
    this.leftCol = 0;
    this.restsOnTyped = false;
  }

  get isAtStart(): boolean {
    return this.row === 0 && this.col === 0;
  }

  get isOnLastRow(): boolean {
    return this.row === this.draft.rows - 1;
  }
}

/** The state of a `FORM`. */
export class Form extends Widget<FORM> {
  override opts = FORM_OPTIONS;
  fields: Field[] = [];
  /** `ERR` while there are no fields. */
  page: number = ERR;
  current: Field | undefined;
  /** Exists while the form is posted and has a current field. */
  editor: Editor | undefined;
  /** Whether edits were stored in the current field since it last passed its check. */
  needsCheck = false;
  isOverlaying = false;
  typing = new Typing();

  get pageCount(): number {
    return (this.fields.at(-1)?.page ?? -1) + 1;
  }

  /** The fields of the current page, in the order of the list. */
  get pageFields(): Field[] {
    return this.fields.filter(({ page }) => page === this.page);
  }
}

/** Every live field. */
export const FIELDS = new Registry<FIELD, Field>(
  new Field(
    { rows: 0, cols: 0, top: 0, left: 0, offscreenRows: 0 },
    { buffers: [new Sheet(0, 0)], fields: new Set() },
  ),
);
/** Every live form. */
export const FORMS = new Registry<FORM, Form>(new Form(new FORM()));
/** Every live field type. */
export const TYPES = new Registry<FIELDTYPE, FieldType>({ handle: new FIELDTYPE(), users: 0 });
