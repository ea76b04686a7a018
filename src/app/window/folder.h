/* The models that lie beside one another in a folder. */
#pragma once

/* The next one by name, or the one before if `direction` is -1, wrapping round. For the caller to
 * free; NULL if there is no other. */
char *folder_neighbour(const char *path, int direction);
