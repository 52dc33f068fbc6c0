/* SPDX-License-Identifier: GPL-2.0 */
/* The parser for what a module sends back. It trusts none of it. */

#ifndef NORITAKE_REPLY_H
#define NORITAKE_REPLY_H

#include "noritake_model.h"

enum nvfd_reply {
	NVFD_REPLY_NONE,	/* noise, or a tag whose value is still to come */
	NVFD_REPLY_CHECKSUM,	/* the byte is the checksum */
	NVFD_REPLY_PORT,	/* the byte is the state of the port */
	NVFD_REPLY_ACK,		/* a packet was good */
	NVFD_REPLY_ERROR,	/* a packet, or a byte to a GW module, was bad */
	NVFD_REPLY_RESET,	/* a GW module has started */
};

/* A GU module tags its values only while its buffer is on. */
enum nvfd_tagging {
	NVFD_TAGS_UNKNOWN,
	NVFD_TAGS_ON,
	NVFD_TAGS_OFF,
};

/**
 * struct nvfd_parser - the state between two bytes
 * @dialect: the module's
 * @tagging: while it is unknown, the next checksum settles it, and must
 *           therefore not be one that looks like its own tag
 * @awaited: what was asked for, which is what an untagged byte then is
 * @tag: what the next byte was announced to be
 */
struct nvfd_parser {
	enum nvfd_dialect dialect;
	enum nvfd_tagging tagging;
	enum nvfd_reply awaited;
	enum nvfd_reply tag;
};

enum nvfd_reply nvfd_parse(struct nvfd_parser *parser, u8 byte);

#endif
