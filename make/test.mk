# Each tests/*/test_*.c is a program of its own. They run from the project's root.

SANITIZE := -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all -fno-omit-frame-pointer
# The window's tests mostly wait, so they start first.
TESTED ?= window pipeline peer threads io app release
.PHONY: test run-tests test-python sanitize test-arm

test_programs = $(patsubst %.c,$(BUILD)/%,$(wildcard $(1:%=tests/%/test_*.c)))
helpers = $(call objects,$(filter-out tests/$(1)/test_%,$(wildcard tests/$(1)/*.c)))

$(BUILD)/libsupport.a: $(call helpers,support)
$(BUILD)/libdrawing.a: $(call objects,$(addprefix tests/support/,sample.c sample_asset.c drawing.c ray_cast.c))

# The pipeline's tests need no library but cmocka, so that they can be cross-built.
$(BUILD)/tests/pipeline/%: $(call objects,tests/pipeline/%.c) $(BUILD)/libdrawing.a $(CORE)
	@mkdir -p $(@D)
	@$(LINK) -o $@ $^ $(CMOCKA) $(TEST_LIBRARIES) -lm

$(BUILD)/tests/%: $(call objects,tests/%.c) $(BUILD)/libsupport.a $(APP) $(RENDER) $(IO) $(CORE)
	@mkdir -p $(@D)
	@$(LINK) -o $@ $(filter %.o,$^) $(filter %.a,$^) $(LIBRARIES) $(CMOCKA) $(TEST_LIBRARIES)

CMOCKA ?= $(call libraries,cmocka)
$(BUILD)/tests/threads/test_library: $(LIBRARY_OBJECTS)
$(call test_programs,peer): $(call helpers,peer)
$(call test_programs,peer): TEST_LIBRARIES = $(call libraries,osmesa)
$(call test_programs,window): $(call helpers,window)
$(call test_programs,window): TEST_LIBRARIES = $(call libraries,x11)
$(BUILD)/tests/io/test_memory: TEST_LIBRARIES = -Wl,--wrap=calloc,--wrap=realloc,--wrap=aligned_alloc
$(BUILD)/tests/pipeline/test_dispatch: TEST_LIBRARIES = -Wl,--wrap=scanline_draw,--wrap=barycentric_draw

test: have-test
	@$(MAKE) BUILD=$(BUILD)/checked ASSERTIONS=on run-tests
	@$(MAKE) BUILD=$(BUILD)/checked ASSERTIONS=on test-python

test-python: all python
	@RASTERSCOPE='$(abspath $(BUILD))/rasterscope' PYTHONPATH='$(abspath $(BUILD))/python' $(PYTHON) -B -m pytest -q tests/python

# Each program's output is kept together, and all run even if one fails.
run-tests: $(call test_programs,$(TESTED)) $(if $(filter io app release window,$(TESTED)),$(PROGRAM))
	@RASTERSCOPE='$(abspath $(BUILD))/rasterscope' RUNNER='$(RUNNER)' scripts/run-tests $(JOBS) $(call test_programs,$(TESTED))

# Mesa and the X libraries are not built for the sanitizers, so the peer's tests stay out.
sanitize: have-test
	@$(MAKE) BUILD=$(BUILD)/asan ASSERTIONS=on CFLAGS='-O1 -g1 $(SANITIZE)' TESTED='window pipeline threads io app' run-tests
	@$(MAKE) BUILD=$(BUILD)/tsan ASSERTIONS=on CFLAGS='-O1 -g1 -fsanitize=thread' TESTED=threads run-tests

test-arm: have-test-arm
	@$(MAKE) BUILD=$(BUILD)/arm ASSERTIONS=on CC=aarch64-linux-gnu-gcc AR=aarch64-linux-gnu-ar PACKAGES= TESTED=pipeline \
	    CMOCKA=/usr/lib/aarch64-linux-gnu/libcmocka.so.0 RUNNER=qemu-aarch64 run-tests
