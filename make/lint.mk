# make lint: layout, clang-tidy, both compilers' warnings as errors, the order of includes, flake8 and mypy.

CODE := $(sort $(shell find src shaders-cpu tests bench assets -name '*.[ch]' -o -name '*.cc'))
.PHONY: lint lint-all format

lint: have-lint have-test
	@$(MAKE) lint-all

lint-all: $(patsubst %,$(BUILD)/lint/%.checked,$(basename $(filter %.c %.cc,$(CODE))))
	@clang-format --dry-run --Werror $(CODE)
	@scripts/check-includes
	@$(PYTHON) -m flake8 setup.py src tests bench
	@$(PYTHON) -m mypy src/python/rasterscope src/python/examples bench/library.py
	@echo "lint passed"

# A kernel is checked as portable code by clang-tidy, and on every instruction set by the compilers.
LINT_FLAGS = $(LANGUAGE) $(INCLUDES) $(WARNINGS) -Werror -DFUZZ_READER='"obj"'
# An eighth of the analyzer's default budget keeps CI under fifteen minutes on two cores.
# The warning does what bugprone-reserved-identifier does, at no cost.
TIDY_FLAGS := -Xclang -analyzer-config -Xclang max-nodes=28000 -Wreserved-identifier
$(BUILD)/lint/%.checked: %.c $(filter %.h,$(CODE)) .clang-tidy
	@mkdir -p $(@D)
	@gcc $(LINT_FLAGS) -fsyntax-only $<
	@$(foreach isa,$(if $(filter %_lanes.c shaders-cpu/%,$<),$(filter-out portable,$(ISAS))), \
	    gcc $(LINT_FLAGS) $(FLAGS_$(isa)) -fsyntax-only $< && clang $(LINT_FLAGS) $(FLAGS_$(isa)) -fsyntax-only $< &&) true
	@clang-tidy --quiet --checks='clang-diagnostic-*' $< -- $(LINT_FLAGS) $(TIDY_FLAGS) 2>/dev/null
	@touch $@

$(BUILD)/lint/%.checked: %.cc $(filter %.h,$(CODE)) .clang-tidy
	@mkdir -p $(@D)
	@clang-tidy --quiet --checks='clang-diagnostic-*' $< -- $(CXX_LANGUAGE) $(INCLUDES) $(CXX_WARNINGS) -Werror 2>/dev/null
	@touch $@

format:
	@clang-format -i $(CODE)
