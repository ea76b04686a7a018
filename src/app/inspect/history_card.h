#pragma once

#include "app/inspect/history.h"
#include "app/ui/card.h"

/* The triangles over the pixel, a corner's way to the screen, and the terms of the lighting. */
void history_card_rows(Card *card, const History *history, Settings *settings);
