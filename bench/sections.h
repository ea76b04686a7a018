/* The parts of the benchmark. Each prints a table. */
#pragma once

/* Beside llvmpipe: the scenes that `names` has, or all if it is NULL. */
void race_scenes(const char *names);
/* Ours by itself, for a profiler. With "avx2" it uses that. */
void time_alone(const char *names, const char *isa_name);
/* Every value of every stage, on the bunny. */
void time_stage_values(void);
/* What shadows, occlusion and edges add. */
void time_effects(void);
/* From 70 thousand to 18 million triangles, and from 720p to 4K. */
void time_scaling(void);

/* For bench/whole-program: writes its files into the current folder, */
void export_files(void);
/* and prints the milliseconds of a bare SDL present at 1920×1080. */
void time_bare_present(void);
/* For bench/library.py: llvmpipe's milliseconds for the bunny at 640×480, and the share of depths that match. */
void time_small_peer(void);
