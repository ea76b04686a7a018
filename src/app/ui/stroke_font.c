#include "app/ui/stroke_font.h"

/* Strokes are separated by spaces, and each of their points is two digits: x from 0 to 4, and y
   with the baseline at 2, small letters up to 6 and capitals up to 8. From ' ' to '~'. */
static const char *const LETTERS[] = {"",
                                      "2824 2222",
                                      "1816 3836",
                                      "1218 3238 0444 0646",
                                      "473818070615354443321203 2921",
                                      "0248 0807171808 3233434232",
                                      "4216172837360403122244",
                                      "2826",
                                      "39171331",
                                      "19373311",
                                      "2723 0644 0446",
                                      "2723 0545",
                                      "232211",
                                      "0545",
                                      "2222",
                                      "0248",
                                      "120307183847433212 1436",
                                      "172822 1232",
                                      "07183847460242",
                                      "07183847463525 354443321203",
                                      "32380444",
                                      "480805354443321203",
                                      "38180703123243443505",
                                      "084812",
                                      "15060718384746351504031232434435",
                                      "12324347381807061545",
                                      "2222 2626",
                                      "2626 232211",
                                      "470543",
                                      "0444 0646",
                                      "074503",
                                      "07183847462524 2222",
                                      "34141636334447381807031242",
                                      "022842 1434",
                                      "02083847463505 3544433202",
                                      "4738180703123243",
                                      "02083847433202",
                                      "48080242 0535",
                                      "480802 0535",
                                      "47381807031232434525",
                                      "0208 4248 0545",
                                      "1838 2822 1232",
                                      "4843321203",
                                      "0208 480542",
                                      "080242",
                                      "0208254842",
                                      "02084248",
                                      "120307183847433212",
                                      "02083847463505",
                                      "120307183847433212 2441",
                                      "02083847463505 2542",
                                      "473818070615354443321203",
                                      "0848 2822",
                                      "080312324348",
                                      "082248",
                                      "0812253248",
                                      "0248 0842",
                                      "082548 2522",
                                      "08480242",
                                      "39191131",
                                      "0842",
                                      "19393111",
                                      "162836",
                                      "0141",
                                      "1827",
                                      "16364542 441403123243",
                                      "08023243453606",
                                      "461605031242",
                                      "48421203051646",
                                      "044445361605031242",
                                      "48382722 0646",
                                      "46413010 461605031242",
                                      "0802 06364542",
                                      "162622 1232 2828",
                                      "2636312010 3838",
                                      "0802 360442",
                                      "1828233242",
                                      "0206364542 2622",
                                      "0206364542",
                                      "120305163645433212",
                                      "00063645433202",
                                      "40461605031242",
                                      "1216 15263646",
                                      "4616051434433202",
                                      "1813223242 0636",
                                      "0603124246",
                                      "062246",
                                      "0612253246",
                                      "0246 0642",
                                      "0622 461000",
                                      "06460242",
                                      "39282615242231",
                                      "2921",
                                      "19282635242211",
                                      "05163445"};

_Static_assert(COUNT_OF(LETTERS) == '~' - ' ' + 1, "a letter for each printable character");

static const char *strokes_of(uint32_t character) {
    switch (character) {
    case U'α': return "462212030516263342";
    case U'β': return "0007182837362515 254443321203";
    case U'γ': return "06162246 2220";
    case U'·': return "2525";
    case U'×': return "0346 0643";
    case U'…': return "0202 2222 4242";
    default: return character >= ' ' && character <= '~' ? LETTERS[character - ' '] : "0208484202";
    }
}

/* On pixel centres, so that level and upright strokes are sharp. */
static Point2 point_at(const char *digits, int size, int baseline) {
    return (Point2){floor((digits[0] - '0' + 1) * size * 0.097) + 0.5,
                    baseline - round((digits[1] - '2') * size * 0.115) - 0.5};
}

bool stroke_font_draw(uint32_t character, int size, int baseline, bool bold, Stencil *stencil) {
    *stencil = (Stencil){.width = (int)lround(size * 0.58), .height = baseline + size / 3 + 1};
    stencil->coverage = ALLOCATE(uint8_t, (size_t)stencil->width * (size_t)stencil->height);
    if (!stencil->coverage) return false;
    const double reach = size * (bold ? 0.058 : 0.042) + 0.5;
    for (const char *at = strokes_of(character); *at; at += at[2] == ' ' ? 3 : 2) {
        if (at[2] == ' ' || at[2] == '\0') continue;
        const Segment stroke = {point_at(at, size, baseline), point_at(at + 2, size, baseline)};
        for (int y = 0; y < stencil->height; y++)
            for (int x = 0; x < stencil->width; x++) {
                uint8_t *coverage = &stencil->coverage[y * stencil->width + x];
                *coverage = (uint8_t)int_max(
                    *coverage, (int)channel_byte(reach - segment_distance(&stroke, (Point2){x + 0.5, y + 0.5})));
            }
    }
    return true;
}
