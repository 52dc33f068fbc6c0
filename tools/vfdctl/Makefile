# SPDX-License-Identifier: GPL-2.0
# make [O=builddir] [CC=...] [install | uninstall] [DESTDIR=...] [PREFIX=...]

src := $(patsubst %/,%,$(dir $(lastword $(MAKEFILE_LIST))))

O ?= $(src)/../../build/vfdctl
PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
MANDIR ?= $(PREFIX)/share/man
COMPLETIONDIR ?= $(PREFIX)/share/bash-completion/completions
UNITDIR ?= $(PREFIX)/lib/systemd/system

PKG_CONFIG ?= pkg-config
DRM_CFLAGS := $(shell $(PKG_CONFIG) --cflags libdrm 2>/dev/null || echo -I/usr/include/libdrm)

CFLAGS ?= -O2 -g
override CFLAGS += -std=gnu11 -Wall -Wextra -Wno-unused-parameter -Wshadow \
	-Wno-missing-field-initializers -Wmissing-prototypes
override CPPFLAGS += -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 \
	-I$(src) -I$(src)/../../include/uapi $(DRM_CFLAGS)
override LDLIBS += -lpng -ljpeg -lnetpbm

objects := $(patsubst $(src)/%.c,$(O)/%.o,$(sort $(wildcard $(src)/*.c $(src)/*/*.c)))

program := $(DESTDIR)$(BINDIR)/vfdctl
manual := $(DESTDIR)$(MANDIR)/man1/vfdctl.1
completion := $(DESTDIR)$(COMPLETIONDIR)/vfdctl
unit := $(DESTDIR)$(UNITDIR)/vfd-console.service

.PHONY: all install uninstall clean

all: $(O)/vfdctl

$(O)/vfdctl: $(objects)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LDLIBS)

$(O)/%.o: $(src)/%.c
	@mkdir -p $(@D)
	$(CC) $(CPPFLAGS) $(CFLAGS) -MMD -MP -c -o $@ $<

install: all
	sed 's|/usr/bin|$(BINDIR)|' $(src)/vfd-console.service > $(O)/vfd-console.service
	install -D -m 755 $(O)/vfdctl "$(program)"
	install -D -m 644 $(src)/vfdctl.1 "$(manual)"
	install -D -m 644 $(src)/vfdctl.bash "$(completion)"
	install -D -m 644 $(O)/vfd-console.service "$(unit)"

uninstall:
	rm -f "$(program)" "$(manual)" "$(completion)" "$(unit)"

clean:
	rm -f $(O)/vfdctl $(O)/vfd-console.service $(objects) $(objects:.o=.d)

-include $(objects:.o=.d)
