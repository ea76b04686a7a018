#include "app/ui/fonts.h"

#include <SDL_ttf.h>
#include <fontconfig/fontconfig.h>

#include "app/ui/stroke_font.h"
#include "io/text/encoding.h"

/* A letter's place in the cache is its code modulo this, and a clash only draws it again. */
enum { CACHED_GLYPHS = 509 };

static const struct {
    const char *pattern;
    double size, line_height;
} STYLES[FONT_COUNT] = {[FONT_BODY] = {"sans-serif", 13, 19},
                        [FONT_BOLD] = {"sans-serif:bold", 13, 19},
                        [FONT_SMALL] = {"sans-serif", 12, 16},
                        [FONT_TITLE] = {"sans-serif:bold", 17, 26},
                        [FONT_MONO] = {"monospace", 12, 17}};

typedef struct {
    uint32_t character;
    Stencil stencil;
    int left, top, advance; /* From the pen, which is on the baseline. */
} Glyph;

typedef struct {
    int size;       /* In pixels; 0 until it is opened. */
    TTF_Font *font; /* NULL if the system has none. */
    Glyph glyphs[CACHED_GLYPHS];
} Face;

struct Fonts {
    Face faces[FONT_COUNT];
    FcConfig *system;
};

Fonts *fonts_create(void) { return ALLOCATE(Fonts, 1); }

static void close_face(Face *face) {
    for (int i = 0; i < CACHED_GLYPHS; i++) free(face->glyphs[i].stencil.coverage);
    if (face->font) TTF_CloseFont(face->font);
    memset(face, 0, sizeof *face);
}

void fonts_release(Fonts *fonts) {
    if (!fonts) return;
    for (int i = 0; i < FONT_COUNT; i++) close_face(&fonts->faces[i]);
    if (fonts->system) {
        FcConfigDestroy(fonts->system);
        TTF_Quit();
    }
    free(fonts);
}

static TTF_Font *open_system_font(Fonts *fonts, const char *name, int size) {
    if (!fonts->system && TTF_Init() == 0) fonts->system = FcInitLoadConfigAndFonts();
    FcPattern *pattern = fonts->system ? FcNameParse((const FcChar8 *)name) : NULL;
    if (!pattern) return NULL;
    FcConfigSubstitute(fonts->system, pattern, FcMatchPattern);
    FcDefaultSubstitute(pattern);
    FcResult result;
    FcPattern *match = FcFontMatch(fonts->system, pattern, &result);
    FcChar8 *path = NULL;
    int index = 0;
    TTF_Font *font = NULL;
    if (match && FcPatternGetString(match, FC_FILE, 0, &path) == FcResultMatch) {
        FcPatternGetInteger(match, FC_INDEX, 0, &index);
        font = TTF_OpenFontIndex((const char *)path, size, index);
    }
    if (font) TTF_SetFontHinting(font, TTF_HINTING_LIGHT);
    if (match) FcPatternDestroy(match);
    FcPatternDestroy(pattern);
    return font;
}

static bool draw_system_glyph(TTF_Font *font, Glyph *glyph) {
    int left = 0;
    if (!font || !TTF_GlyphIsProvided32(font, glyph->character) ||
        TTF_GlyphMetrics32(font, glyph->character, &left, NULL, NULL, NULL, &glyph->advance) != 0)
        return false;
    SDL_Surface *drawn = TTF_RenderGlyph32_Blended(font, glyph->character, (SDL_Color){255, 255, 255, 255});
    uint8_t *coverage = drawn ? ALLOCATE(uint8_t, (size_t)drawn->w * (size_t)drawn->h) : NULL;
    if (coverage) {
        for (int y = 0; y < drawn->h; y++) {
            const Pixel *row = (const Pixel *)((const char *)drawn->pixels + (ptrdiff_t)y * drawn->pitch);
            for (int x = 0; x < drawn->w; x++) coverage[y * drawn->w + x] = pixel_alpha(row[x]);
        }
        *glyph = (Glyph){
            glyph->character, {coverage, drawn->w, drawn->h}, int_min(left, 0), -TTF_FontAscent(font), glyph->advance};
    }
    SDL_FreeSurface(drawn);
    return coverage != NULL;
}

static bool row_is_blank(const Stencil *stencil, int y) {
    for (int x = 0; x < stencil->width; x++)
        if (stencil->coverage[y * stencil->width + x]) return false;
    return true;
}

/* A letter fills about half of its line's height. */
static const Glyph *trimmed(Glyph *glyph) {
    Stencil *stencil = &glyph->stencil;
    while (stencil->height > 0 && row_is_blank(stencil, stencil->height - 1)) stencil->height--;
    int blank = 0;
    while (blank < stencil->height && row_is_blank(stencil, blank)) blank++;
    stencil->height -= blank;
    glyph->top += blank;
    memmove(stencil->coverage, stencil->coverage + blank * stencil->width,
            (size_t)stencil->height * (size_t)stencil->width);
    return glyph;
}

static const Glyph *glyph_of(Fonts *fonts, const Canvas *canvas, Font font, uint32_t character) {
    Face *face = &fonts->faces[font];
    const int size = int_max((int)lround(STYLES[font].size * canvas->scale), 4);
    if (face->size != size) {
        close_face(face);
        face->size = size;
        face->font = open_system_font(fonts, STYLES[font].pattern, size);
    }
    Glyph *glyph = &face->glyphs[character % CACHED_GLYPHS];
    if (glyph->stencil.coverage && glyph->character == character) return glyph;
    free(glyph->stencil.coverage);
    *glyph = (Glyph){.character = character};
    if (draw_system_glyph(face->font, glyph)) return trimmed(glyph);
    if (!stroke_font_draw(character, size, size, font == FONT_BOLD || font == FONT_TITLE, &glyph->stencil))
        glyph->stencil = (Stencil){0};
    glyph->top = -size;
    glyph->advance = glyph->stencil.width;
    return glyph;
}

double font_line_height(Font font) { return STYLES[font].line_height; }

double fonts_measure(Fonts *fonts, const Canvas *canvas, Font font, Span text) {
    int width = 0;
    while (!span_is_empty(text)) width += glyph_of(fonts, canvas, font, text_next_character(&text))->advance;
    return width / canvas->scale;
}

void fonts_draw(Fonts *fonts, Canvas *canvas, Font font, Point2 at, Pixel color, Span text) {
    /* Capitals are about 0.72 of the size, and stand in the middle of the line. */
    const Rect pen =
        canvas_pixels(canvas, (Area){at.x, at.y + STYLES[font].line_height / 2 + STYLES[font].size * 0.36, 0, 0});
    for (int x = pen.left; !span_is_empty(text) && x < canvas->clip.right;) {
        const Glyph *glyph = glyph_of(fonts, canvas, font, text_next_character(&text));
        canvas_stencil(canvas, x + glyph->left, pen.top + glyph->top, &glyph->stencil, color);
        x += glyph->advance;
    }
}
