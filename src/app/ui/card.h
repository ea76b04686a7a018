/* A card is a column of rows on a dark background, as tall as they turn out to be:

       for (Card card = card_begin(ui, CARD_RIGHT, 300, NULL); card_pass(&card);) { ...rows... }

   The body runs twice, first unseen to measure it. */
#pragma once

#include "app/ui/ui.h"

/* Each takes its place out of the Ui's room, but for CARD_MIDDLE, which covers the others. */
typedef enum { CARD_LEFT, CARD_RIGHT, CARD_TOP, CARD_BOTTOM, CARD_MIDDLE } CardPlace;

typedef struct {
    Ui *ui;
    CardPlace place;
    double *scroll; /* Kept by the caller, for a card that may be taller than its room; or NULL. */
    Area area;
    double x, y, width; /* Of the next row. */
    int passes;
    Rect outer_clip;
} Card;

Card card_begin(Ui *ui, CardPlace place, double width, double *scroll);
bool card_pass(Card *card);

/* Takes the next row, for the caller to draw in. */
Area card_row(Card *card, double height);

/* With a button to close the card; true if that was clicked. */
bool card_title(Card *card, const char *title);
void card_heading(Card *card, const char *text);
void card_paragraph(Card *card, Font font, Pixel color, const char *text);
void card_pair(Card *card, const char *name, Pixel color, const char *value);

/* `cells` are separated by tabs. The first is `first_width` wide, and the others share the rest. */
void card_cells(Card *card, double first_width, Pixel color, const char *cells);

/* `labels` are separated by '|', and `lit` has a bit for each. Returns the one clicked, or -1. */
int card_buttons(Card *card, const char *labels, uint32_t lit);

/* `fraction` is from 0 to 1. True if the user moved it. */
bool card_slider(Card *card, const void *edited, double *fraction);
