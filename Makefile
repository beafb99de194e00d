# Builds libacodb and the tools into $(BUILD). The other targets are in mk/, one topic a file.

BUILD ?= build
CFLAGS ?= -O2 -g
PYTHON ?= /usr/bin/python3
VERSION := $(shell cat VERSION)

WARNINGS := -Wall -Wextra -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wvla
DEFINES := -D_GNU_SOURCE -DACODB_VERSION='"$(VERSION)"'
INCLUDES := -Iinclude -Isrc -I$(BUILD)/gen
# Fused multiply-adds would make a run depend on the processor.
ALL_CFLAGS = -std=c11 -pthread -fPIC -fvisibility=hidden -ffp-contract=off -fno-math-errno \
	$(WARNINGS) $(DEFINES) $(INCLUDES) $(CPPFLAGS) $(CFLAGS)
LIBS := -Wl,--as-needed -lsqlite3 -lcsv -lgsl -lgslcblas -linih -lmd -lzip -lexpat -lm -pthread

LIB_SOURCES := $(filter-out src/tools/%,$(wildcard src/*/*.c src/*/*/*.c))
CLI_SOURCES := $(wildcard src/tools/cli/*.c)
TOOL_NAMES := $(filter-out acodb,$(basename $(notdir $(wildcard src/tools/*.c))))
TOOLS := $(BUILD)/bin/acodb $(TOOL_NAMES:%=$(BUILD)/bin/acodb-%)
SQL_HEADERS := $(patsubst sql/%.sql,$(BUILD)/gen/sql/%.h,$(wildcard sql/*.sql))
ASSETS := $(sort $(shell find $(wildcard sql/migrations data reports) -type f ! -name '*.md'))
LIB_OBJECTS := $(LIB_SOURCES:%.c=$(BUILD)/obj/%.o) $(BUILD)/obj/assets.o
LIBRARY := $(BUILD)/lib/libacodb.a
CLI_LIBRARY := $(BUILD)/lib/libcli.a

.PHONY: all clean sql-headers
.SECONDARY:
.DELETE_ON_ERROR:

all: $(TOOLS)

sql-headers: $(SQL_HEADERS)

clean:
	rm -rf $(BUILD)

$(BUILD)/gen/sql/%.h: sql/%.sql scripts/embed-sql.awk
	@mkdir -p $(@D)
	@awk -v file=$* -f scripts/embed-sql.awk $< >$@

$(BUILD)/gen/assets.c: $(ASSETS) $(sort $(dir $(ASSETS))) scripts/embed-assets.sh
	@mkdir -p $(@D)
	@sh scripts/embed-assets.sh $(ASSETS) >$@

$(BUILD)/obj/assets.o: $(BUILD)/gen/assets.c
	@mkdir -p $(@D)
	@$(CC) $(ALL_CFLAGS) -c $< -o $@

$(BUILD)/obj/%.o: %.c VERSION | $(SQL_HEADERS)
	@mkdir -p $(@D)
	@echo "  CC  $<"
	@$(CC) $(ALL_CFLAGS) -MMD -MP -c $< -o $@

$(LIBRARY): $(LIB_OBJECTS)
$(CLI_LIBRARY): $(CLI_SOURCES:%.c=$(BUILD)/obj/%.o)
$(LIBRARY) $(CLI_LIBRARY):
	@mkdir -p $(@D)
	@rm -f $@
	@$(AR) qcs $@ $^

LINK = mkdir -p $(@D) && $(CC) $(CFLAGS) $(LDFLAGS) $^ $(LIBS) -o $@

$(BUILD)/bin/acodb: $(BUILD)/obj/src/tools/acodb.o $(CLI_LIBRARY) $(LIBRARY)
	@$(LINK)

$(BUILD)/bin/acodb-%: $(BUILD)/obj/src/tools/%.o $(CLI_LIBRARY) $(LIBRARY)
	@$(LINK)

include $(sort $(wildcard mk/*.mk))
-include $(shell find $(BUILD)/obj -name '*.d' 2>/dev/null)
