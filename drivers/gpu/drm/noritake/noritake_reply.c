// SPDX-License-Identifier: GPL-2.0
/* The parser for what a module sends back. */

#include "noritake_reply.h"

static enum nvfd_reply nvfd_parse_gw(u8 byte)
{
	if (byte == 'R')
		return NVFD_REPLY_RESET;

	return byte == 'E' ? NVFD_REPLY_ERROR : NVFD_REPLY_NONE;
}

static enum nvfd_reply nvfd_parse_tagged(struct nvfd_parser *parser, u8 byte)
{
	enum nvfd_reply announced = parser->tag;

	parser->tag = NVFD_REPLY_NONE;
	if (announced)
		return announced;

	switch (byte) {
	case 'C':
		parser->tag = NVFD_REPLY_CHECKSUM;
		break;
	case 'I':
		parser->tag = NVFD_REPLY_PORT;
		break;
	case 'P':
		return NVFD_REPLY_ACK;
	case 'E':
		return NVFD_REPLY_ERROR;
	}

	return NVFD_REPLY_NONE;
}

enum nvfd_reply nvfd_parse(struct nvfd_parser *parser, u8 byte)
{
	if (parser->dialect != NVFD_GU)
		return nvfd_parse_gw(byte);

	if (parser->tagging == NVFD_TAGS_UNKNOWN) {
		if (parser->awaited != NVFD_REPLY_CHECKSUM)
			return NVFD_REPLY_NONE;
		parser->tagging = byte == 'C' ? NVFD_TAGS_ON : NVFD_TAGS_OFF;
	}

	if (parser->tagging == NVFD_TAGS_ON)
		return nvfd_parse_tagged(parser, byte);

	/* The port is all that a module reports unasked. */
	return parser->awaited ?: NVFD_REPLY_PORT;
}
