/* The colours of panels and diagrams. */
#pragma once

#define COLOR_PAGE 0xff12151bU
#define COLOR_CARD 0xff1b1f28U
#define COLOR_RAISED 0xff2a303dU
#define COLOR_HOVER 0xff3a4355U
#define COLOR_BORDER 0xff363e4eU
#define COLOR_FAINT 0xff667084U
#define COLOR_DIM 0xff9ba5b7U
#define COLOR_TEXT 0xffe8ebf1U
#define COLOR_BLUE 0xff62b5ffU
#define COLOR_GREEN 0xff6fd691U
#define COLOR_ORANGE 0xffffb14dU
#define COLOR_RED 0xffff6f6fU
#define COLOR_PURPLE 0xffc09bffU
