/* What the mouse and the keys other than the stages' do, for the help card and the manual page. */
#pragma once

typedef struct {
    const char *input, *action; /* A row with no action is a heading. */
} KeyHelp;

/* Ends with a row that has no input. */
const KeyHelp *key_table(void);
