#include "app/inspect/transport.h"

/* Few steps are played slowly enough to follow, and many fast enough to finish. */
static const double SECONDS_PER_STEP = 0.7, LONGEST_SECONDS = 10;

size_t transport_step(StepSettings *settings, size_t count) {
    if (settings->has_number)
        settings->fraction = settings->number >= count ? 1 : (double)settings->number / (double)count;
    settings->has_number = false;
    return (size_t)(settings->fraction * (double)count + 0.5);
}

void transport_nudge(StepSettings *settings, size_t count, int steps) {
    const double step = (double)transport_step(settings, count) + steps;
    settings->fraction = double_clamp(step / double_max((double)count, 1), 0, 1);
    settings->is_playing = false;
}

void transport_toggle(StepSettings *settings) {
    settings->is_playing = !settings->is_playing;
    if (settings->is_playing && settings->fraction >= 1) settings->fraction = 0;
}

void transport_play(StepSettings *settings, size_t count, double seconds) {
    settings->fraction = double_min(
        settings->fraction + seconds / double_clamp((double)count * SECONDS_PER_STEP, 1, LONGEST_SECONDS), 1);
    settings->is_playing = settings->fraction < 1;
}

void transport_controls(Card *card, StepSettings *settings, size_t count) {
    if (card_slider(card, &settings->fraction, &settings->fraction)) settings->is_playing = false;
    switch (card_buttons(card, settings->is_playing ? "Start|Back|Pause|Next|End" : "Start|Back|Play|Next|End", 4)) {
    case 0: *settings = (StepSettings){.fraction = 0}; break;
    case 1: transport_nudge(settings, count, -1); break;
    case 2: transport_toggle(settings); break;
    case 3: transport_nudge(settings, count, 1); break;
    case 4: *settings = (StepSettings){.fraction = 1}; break;
    default: break;
    }
}
