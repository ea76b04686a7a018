#include "app/ui/card.h"

static const double PADDING = 12, GAP = 10, CORNER = 9, POINTS_PER_NOTCH = 44, BUTTON_HEIGHT = 24, BUTTON_GAP = 4;

Card card_begin(Ui *ui, CardPlace place, double width, double *scroll) {
    const double most = place == CARD_MIDDLE ? ui_screen(ui).width - 2 * PADDING : ui->room.width;
    return (Card){.ui = ui,
                  .place = place,
                  .scroll = scroll,
                  .area.width = double_min(width, most),
                  .outer_clip = ui->canvas.clip};
}

static void take_place(Card *card, double wanted_height) {
    Area screen = area_inset(ui_screen(card->ui), PADDING), *area = &card->area;
    Area *room = card->place == CARD_MIDDLE ? &screen : &card->ui->room;
    area->height = double_min(wanted_height, room->height);
    area->x = room->x + (room->width - area->width) * (card->place == CARD_LEFT    ? 0
                                                       : card->place == CARD_RIGHT ? 1
                                                                                   : 0.5);
    area->y = room->y + (room->height - area->height) * (card->place == CARD_BOTTOM   ? 1
                                                         : card->place == CARD_MIDDLE ? 0.5
                                                                                      : 0);
    if (card->place == CARD_LEFT) room->x += area->width + GAP;
    if (card->place == CARD_TOP) room->y += area->height + GAP;
    if (card->place == CARD_LEFT || card->place == CARD_RIGHT) room->width -= area->width + GAP;
    else room->height -= area->height + GAP;
}

static double apply_scrolling(const Card *card, double wanted_height) {
    const Area area = card->area;
    Ui *ui = card->ui;
    const double wheel = ui_hovers(ui, area) ? ui->pointer.wheel : 0;
    if (!card->scroll || wanted_height <= area.height) return 0;
    *card->scroll = double_clamp(*card->scroll - wheel * POINTS_PER_NOTCH, 0, wanted_height - area.height);
    const Area track = {area.x + area.width - PADDING, area.y + CORNER, PADDING, area.height - 2 * CORNER};
    const double thumb = double_max(track.height * area.height / wanted_height, 20), travel = track.height - thumb;
    if (ui_drags(ui, track, card->scroll))
        *card->scroll =
            double_clamp((ui->pointer.at.y - track.y - thumb / 2) / travel, 0, 1) * (wanted_height - area.height);
    canvas_fill(&ui->canvas,
                (Area){track.x + 5, track.y + travel * *card->scroll / (wanted_height - area.height), 4, thumb}, 2,
                COLOR_FAINT);
    return *card->scroll;
}

bool card_pass(Card *card) {
    Canvas *canvas = &card->ui->canvas;
    canvas->clip = card->outer_clip;
    card->width = card->area.width - 2 * PADDING;
    if (card->passes == 0) {
        canvas->clip = (Rect){0};
    } else if (card->passes == 1) {
        const double height = card->y + 2 * PADDING;
        take_place(card, height);
        canvas_fill(canvas, card->area, CORNER, COLOR_BORDER);
        canvas_fill(canvas, area_inset(card->area, 1), CORNER - 1, COLOR_CARD);
        card->x = card->area.x + PADDING;
        card->y = card->area.y + PADDING - apply_scrolling(card, height);
        canvas_clip(canvas, area_inset(card->area, 3));
    }
    return ++card->passes <= 2 && card->width > 0;
}

Area card_row(Card *card, double height) {
    card->y += height;
    return (Area){card->x, card->y - height, card->width, height};
}

bool card_title(Card *card, const char *title) {
    Area row = card_row(card, font_line_height(FONT_TITLE));
    const Area close = {row.x + row.width - 22, row.y + 2, 22, 22};
    row.width -= close.width;
    ui_text(card->ui, row, (TextStyle){FONT_TITLE, COLOR_TEXT}, title);
    card_row(card, 4);
    return card->ui->is_live && ui_button(card->ui, close, "×", false);
}

void card_heading(Card *card, const char *text) {
    card_row(card, 7);
    canvas_fill(&card->ui->canvas, card_row(card, 1), 0, COLOR_BORDER);
    card_row(card, 5);
    if (*text)
        ui_text(card->ui, card_row(card, font_line_height(FONT_BOLD) + 1), (TextStyle){FONT_BOLD, COLOR_TEXT}, text);
}

/* Ends after a space where it can. A word that is too long, such as a path, is broken. */
static Span take_line(const Card *card, Font font, Span *text) {
    Span line = {text->begin, text->begin};
    const char *after_space = NULL;
    for (double room = card->width; line.end < text->end;) {
        const char *next = line.end + 1;
        while (next < text->end && (*next & 0xc0) == 0x80) next++;
        room -= fonts_measure(card->ui->fonts, &card->ui->canvas, font, (Span){line.end, next});
        if (*line.end == ' ') after_space = next;
        if (room < 0 && line.end > line.begin) {
            if (after_space) line.end = after_space;
            break;
        }
        line.end = next;
    }
    text->begin = line.end;
    return line;
}

void card_paragraph(Card *card, Font font, Pixel color, const char *text) {
    for (Span rest = span_of(text); !span_is_empty(rest);) {
        const Area row = card_row(card, font_line_height(font));
        fonts_draw(card->ui->fonts, &card->ui->canvas, font, (Point2){row.x, row.y}, color,
                   take_line(card, font, &rest));
    }
}

void card_pair(Card *card, const char *name, Pixel color, const char *value) {
    const Area row = card_row(card, font_line_height(FONT_SMALL) + 2);
    const double taken = ui_measure(card->ui, FONT_SMALL, name) + 8;
    ui_text(card->ui, row, (TextStyle){FONT_SMALL, COLOR_DIM}, name);
    ui_text(card->ui, (Area){row.x + taken, row.y, row.width - taken, row.height},
            (TextStyle){FONT_SMALL, color, ALIGN_RIGHT}, value);
}

static int count_parts(const char *list, char separator) {
    int count = 1;
    for (; *list; list++) count += *list == separator;
    return count;
}

static Label take_part(const char **list, char separator) {
    const char *begin = *list, *end = strchr(begin, separator);
    *list = end ? end + 1 : begin + strlen(begin);
    return label_format("%.*s", (int)((end ? end : *list) - begin), begin);
}

void card_cells(Card *card, double first_width, Pixel color, const char *cells) {
    const Area row = card_row(card, font_line_height(FONT_MONO));
    const int others = count_parts(cells, '\t') - 1;
    ui_text(card->ui, (Area){row.x, row.y, first_width, row.height}, (TextStyle){FONT_SMALL, color},
            take_part(&cells, '\t').text);
    for (int i = 0; i < others; i++) {
        const double width = (row.width - first_width) / others;
        ui_text(card->ui, (Area){row.x + first_width + i * width, row.y, width, row.height},
                (TextStyle){FONT_MONO, color, ALIGN_RIGHT}, take_part(&cells, '\t').text);
    }
}

int card_buttons(Card *card, const char *labels, uint32_t lit) {
    if (!card->ui->is_live) return -1;
    card_row(card, BUTTON_GAP);
    Area button = card_row(card, BUTTON_HEIGHT);
    const int count = count_parts(labels, '|');
    const double spare = card->width - BUTTON_GAP * (count - 1) - ui_measure(card->ui, FONT_SMALL, labels) +
                         (count - 1) * ui_measure(card->ui, FONT_SMALL, "|");
    int clicked = -1;
    for (int i = 0; i < count; i++) {
        const Label label = take_part(&labels, '|');
        button.width = ui_measure(card->ui, FONT_SMALL, label.text) + spare / count;
        if (ui_button(card->ui, button, label.text, lit >> i & 1)) clicked = i;
        button.x += button.width + BUTTON_GAP;
    }
    return clicked;
}

bool card_slider(Card *card, const void *edited, double *fraction) {
    enum { KNOB = 7 };
    Ui *ui = card->ui;
    const Area row = card_row(card, 26), track = {row.x + KNOB, row.y + 11, row.width - 2 * KNOB, 4};
    const double before = *fraction;
    if (ui_drags(ui, row, edited)) *fraction = double_clamp((ui->pointer.at.x - track.x) / track.width, 0, 1);
    const double filled = track.width * double_clamp(*fraction, 0, 1);
    canvas_fill(&ui->canvas, track, 2, COLOR_BORDER);
    canvas_fill(&ui->canvas, (Area){track.x, track.y, filled, track.height}, 2, COLOR_BLUE);
    canvas_dot(&ui->canvas, (Point2){track.x + filled, track.y + 2}, KNOB, COLOR_TEXT);
    ui->changed |= *fraction != before;
    return *fraction != before;
}
