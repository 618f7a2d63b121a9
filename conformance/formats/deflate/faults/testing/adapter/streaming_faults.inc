// FAULT(name, codec in which it is measured, direction): the mistakes that planted-adapter can
// make. Each has its trigger above it. The list was written without sight of the cases that are to
// catch it: do not widen a trigger or drop a fault to get it caught.
//
// The encoder has zlib's settings. Level 0 stores, 1 to 3 are greedy and 4 to 9 lazy. The option
// `memory`, M from 1 to 9, gives a buffer of 2^(M+6) tokens; a block ends when that is full. The
// option `strategy` is default, filtered, huffman, rle or fixed. "Room" is a call's output space.

// ---- Bugs that users reported

// golang/go#80538. From level 2 up, the first block starts at the dictionary's start. It shows
// where storing the dictionary and the data is still cheaper than coding the data.
FAULT(dictionary_stored_with_first_block, deflate, encode)
// nodeca/pako#78. The distances of N tokens lie in the output buffer, from byte N/2 on, and the
// output overtakes them. Only with 16 Ki tokens or more, where that takes 20 bits a token.
FAULT(output_overtakes_tokens, deflate, encode)
// madler/zlib#198. At level 0, a finish with no input whose room is one byte too small for the
// last block, which is not empty, reports the stream's end.
FAULT(late_finish_loses_last_stored_byte, deflate, encode)
// madler/zlib#758. At level 0 with memory 9, the bound for 0 to 7 bytes is one too small.
FAULT(bound_short_for_tiny_stored_input, deflate, encode)
// rust-lang/flate2-rs#150. A call with no room, amid the data, is taken for the data's end.
FAULT(no_room_taken_for_end_of_data, gzip, decode)
// golang/go#16162. A reset decoder keeps the dictionary that it was made with.
FAULT(decoder_reset_ignores_new_dictionary, deflate, decode)
// golang/go#68130. Output waits for an empty stored block, for 32 KiB, or for the stream's end.
FAULT(output_waits_for_sync_marker, deflate, decode)
// Frommi/miniz_oxide#143. Input that ends right after an empty stored block is called corrupt.
FAULT(cut_after_sync_marker_is_corrupt, deflate, decode)
// CVE-2022-37434. A piece of the extra field that starts beyond the room is copied all the same.
FAULT(extra_in_pieces_overflows_room, gzip, decode)

// ---- Encoder inputs

// As output_overtakes_tokens, but from byte N on and under the strategy `fixed`: 24 bits a token.
FAULT(fixed_codes_overtake_tokens, deflate, encode)
// If the stream's last token fills the token buffer, no block is marked as final.
FAULT(no_final_block_after_full_token_buffer, deflate, encode)
// If a dynamic block and a fixed one take equally many bytes, BTYPE says fixed over dynamic codes.
FAULT(tie_of_fixed_and_dynamic_mixes_them, deflate, encode)
// If a dynamic block beats a fixed one and ties with a stored one, it is written both ways.
FAULT(tie_of_stored_and_dynamic_writes_both, deflate, encode)
// A symbol that occurs 32,768 times in a block gets no codeword.
FAULT(symbol_count_is_signed_16_bits, deflate, encode)
// A run of exactly 139 unused literals is written as 138.
FAULT(zero_run_of_139_loses_one, deflate, encode)
// A match loses the bits that, with those of the unfinished byte, pass 48.
FAULT(wide_match_overflows_bit_buffer, deflate, encode)
// Level 1 keeps a distance in 15 bits, so that 32,768 becomes 1.
FAULT(level_1_distance_of_15_bits, deflate, encode)

// ---- Settings

// A stored block whose start has slid out of a buffer of two windows is copied from it anyway.
FAULT(stored_block_read_from_slid_window, deflate, encode)
// A match's third byte is taken on trust from the hash. With memory 1, that lacks its top bit.
FAULT(small_hash_trusted_for_third_byte, deflate, encode)
// Level 1 has a window of at least 8 KiB, whatever was asked for.
FAULT(level_1_window_at_least_8_kib, deflate, encode)
// The strategy `rle` takes the byte before the stream for a zero.
FAULT(rle_run_starts_before_the_data, deflate, encode)
// With a window below 32 KiB and a dictionary, FCHECK at levels 7 to 9 is that for 32 KiB.
FAULT(fcheck_with_dictionary_assumes_full_window, zlib, encode)
// At level 0, a last block of 65,535 bytes is marked as final, and so is an empty one after it.
FAULT(full_stored_block_is_final_twice, deflate, encode)

// ---- Dictionaries

// DICTID covers only the part of the dictionary that fits in the window.
FAULT(dictid_of_dictionary_tail, zlib, encode)
// Matches into the dictionary are held to 32 KiB, not to the window that was asked for.
FAULT(dictionary_matches_ignore_window, deflate, encode)
// Of a dictionary longer than the window, the encoder loads the start.
FAULT(encoder_loads_start_of_long_dictionary, deflate, encode)
// A dictionary exactly as long as the window loses its last byte.
FAULT(dictionary_of_window_size_loses_a_byte, deflate, encode)
// A dictionary too short to hash, of 1 or 2 bytes, stays in the lookahead and is coded as data.
FAULT(tiny_dictionary_coded_as_data, deflate, encode)
// If the first call finishes an empty stream, FDICT is set and DICTID is left out.
FAULT(empty_stream_lacks_dictid, zlib, encode)
// The decoder forgets to ask for the dictionary if a call's input ends with DICTID.
FAULT(dictionary_request_lost_at_chunk_end, zlib, decode)

// ---- Flushes

// A flush as the very first call writes its marker before the header.
FAULT(first_flush_precedes_header, gzip, encode)
// If a marker's three header bits end a byte, a whole byte of padding follows.
FAULT(marker_padded_by_a_whole_byte, deflate, encode)
// If the last token before a flush fills the token buffer, the flush finds nothing to do.
FAULT(flush_skipped_after_full_token_buffer, deflate, encode)
// A flush that comes when the data fills the buffer of two windows exactly only slides it.
FAULT(flush_skipped_at_window_slide, deflate, encode)
// If the block before a marker fills the room exactly, the marker is never written.
FAULT(marker_lost_when_block_fills_room, deflate, encode)
// At level 0, a flush right after another writes the last block again.
FAULT(repeated_flush_repeats_stored_block, deflate, encode)
// A full flush right after a sync flush is dropped as a duplicate, and the history stays.
FAULT(full_flush_after_sync_keeps_history, deflate, encode)
// The two positions before a full flush, not yet hashed, are hashed after it.
FAULT(full_flush_keeps_last_two_positions, deflate, encode)
// A full flush whose output takes more than one call keeps the history.
FAULT(full_flush_in_tight_room_keeps_history, deflate, encode)
// A full flush before any data keeps the dictionary.
FAULT(full_flush_at_start_keeps_dictionary, deflate, encode)
// The strategy `rle` continues a run across a full flush.
FAULT(rle_run_crosses_full_flush, deflate, encode)
// Under the strategy `huffman`, a finish right after a flush writes no final block.
FAULT(huffman_finish_after_flush_lacks_final_block, deflate, encode)
// ISIZE counts from the last full flush.
FAULT(full_flush_restarts_isize, gzip, encode)

// ---- Level changes

// A level change as the very first call puts the new FLEVEL beside the old FCHECK.
FAULT(first_level_change_breaks_fcheck, zlib, encode)
// A change to level 0 drops what does not fit in the room of the block that it ends.
FAULT(change_to_level_0_drops_pending_output, deflate, encode)
// A change from a lazy level to a greedy one loses the last byte, if that is a literal.
FAULT(change_from_lazy_loses_deferred_literal, deflate, encode)
// Data stored at level 0 bypasses the window, so later distances across it are too short.
FAULT(stored_data_bypasses_window, deflate, encode)
// A level change right after another writes the block that the first ended again.
FAULT(repeated_level_change_repeats_block, deflate, encode)
// A change to or from level 9 hashes the window anew, with what came before a full flush.
FAULT(level_change_rehashes_across_full_flush, deflate, encode)
// A change away from level 0 sets the window to 32 KiB.
FAULT(change_from_level_0_forgets_window, deflate, encode)

// ---- Tight room

// If a call has exactly 4 bytes of room left at the trailer's start, ISIZE is left out.
FAULT(isize_lost_when_crc_fills_room, gzip, encode)
// If the call that makes the last block has just the room for it, the trailer is left out.
FAULT(trailer_lost_when_last_block_fills_room, zlib, encode)
// If the stream ends just where a room of more than 8 bytes does, the trailer comes twice.
FAULT(trailer_repeated_when_it_fills_room, zlib, encode)
// If the first call's room ends inside DICTID, the next call starts DICTID again.
FAULT(dictid_restarts_after_full_room, zlib, encode)
// At level 0, a call that starts a block with 4 bytes of room, one less than its header, crashes.
FAULT(stored_header_overruns_room_of_4, deflate, encode)
// The decoder loses the last byte of a match of 258 if a room of more than 1 ends just before it.
FAULT(longest_match_loses_byte_after_full_room, deflate, decode)
// It loses a byte if input and room, each more than 1, run out together inside a stored block.
FAULT(stored_byte_lost_when_both_run_out, deflate, decode)
// It returns at once from a call with no input, though the rest of a match is waiting.
FAULT(pending_match_needs_input, deflate, decode)
// If the stream ends in the call after one that filled its room, and with no further output,
// one byte too many counts as consumed.
FAULT(read_ahead_kept_after_full_room, deflate, decode)

// ---- Empty calls

// A write of nothing amid the data restarts the checksum, as a null pointer does in zlib's.
FAULT(empty_write_restarts_checksum, zlib, encode)
// If the first call is a write of nothing, the header is written twice.
FAULT(empty_first_write_repeats_header, gzip, encode)
// A write with no room, while output is waiting, counts its input as consumed and drops it.
FAULT(write_without_room_drops_input, deflate, encode)
// If the first call to finish has no room, the last block is never written.
FAULT(finish_without_room_skips_last_block, deflate, encode)
// The decoder takes a call with no input, inside the trailer, for the end of the file.
FAULT(empty_input_in_trailer_ends_file, zlib, decode)
// It takes a call with no input, between two members, for the end of the file.
FAULT(empty_input_between_members_ends_file, gzip, decode)
// Two calls in a row that can do nothing leave it in a failed state.
FAULT(two_idle_calls_are_fatal, deflate, decode)

// ---- Reuse

// An encoder that is reset half-way keeps the bits of its unfinished byte.
FAULT(encoder_reset_keeps_bits, deflate, encode)
// An encoder that is reset half-way keeps the tokens of its unfinished block.
FAULT(encoder_reset_keeps_tokens, deflate, encode)
// An encoder that is reset with no dictionary keeps the last one.
FAULT(encoder_reset_keeps_dictionary, deflate, encode)
// An encoder that is reset to a smaller window keeps the larger.
FAULT(encoder_reset_keeps_window_size, deflate, encode)
// From level 1 to level 1, a reset keeps the hash table, and matches reach into the last stream.
FAULT(level_1_reset_keeps_history, deflate, encode)
// After a reset, the last match runs on into what the stream before left in the buffer.
FAULT(match_runs_into_stale_bytes, deflate, encode)
// An encoder that is reset half-way goes on counting ISIZE.
FAULT(unfinished_encoder_reset_keeps_isize, gzip, encode)
// A reset decoder lets matches reach into the last stream's output.
FAULT(decoder_reset_keeps_history, deflate, decode)
// A wrong checksum is remembered across a reset.
FAULT(decoder_reset_keeps_checksum_error, zlib, decode)
// A decoder that is reset amid a codeword keeps the bits that it has of it.
FAULT(decoder_reset_keeps_bits, deflate, decode)
// A decoder that is reset amid a match goes on copying it.
FAULT(decoder_reset_keeps_pending_match, deflate, decode)
// A reset decoder refuses a window larger than the last stream declared.
FAULT(decoder_reset_keeps_window_size, zlib, decode)
// A reset decoder reports the last stream's name for a stream that has none.
FAULT(decoder_reset_keeps_name, gzip, decode)

// ---- The size bound

// It leaves out DICTID.
FAULT(bound_omits_dictid, zlib, encode)
// It counts a block for each 16 KiB, whatever the memory.
FAULT(bound_ignores_memory, deflate, encode)
// The strategy `fixed` never stores, and its bound allows 8.5 bits a byte where 9 may be needed.
FAULT(bound_short_for_nine_bit_literals, deflate, encode)
// After a reset, it is that of the last stream's level and memory.
FAULT(bound_uses_settings_before_reset, deflate, encode)

// ---- Prompt output

// The last block's data waits until the trailer is checked, or until there are 32 KiB of it.
FAULT(last_block_waits_for_trailer, zlib, decode)
// Output that wraps round a ring of 32 KiB stops at the ring's end until more input comes.
FAULT(output_past_ring_end_waits_for_input, deflate, decode)
// Nothing is delivered until 8 bytes of input have come, or the stream has ended.
FAULT(output_waits_for_eight_bytes, deflate, decode)

// ---- Unfinished streams that are called corrupt

FAULT(empty_input_is_corrupt, deflate, decode)
FAULT(cut_in_dynamic_header_is_corrupt, deflate, decode)
// Between LEN and NLEN.
FAULT(cut_after_len_is_corrupt, deflate, decode)
FAULT(cut_in_dictid_is_corrupt, zlib, decode)
// After 1 to 3 of its bytes.
FAULT(cut_in_adler_is_corrupt, zlib, decode)
// Between its two bytes.
FAULT(cut_in_header_crc_is_corrupt, gzip, decode)
// After the first byte of a member that is not the first.
FAULT(cut_in_later_magic_is_corrupt, gzip, decode)

// ---- Retrieval of the gzip header

// A name exactly as long as its room gets its NUL one byte beyond.
FAULT(name_terminator_overflows_room, gzip, decode)
// With a room of 0, the room less one for the NUL wraps round, and the comment is copied.
FAULT(comment_overflows_room_of_0, gzip, decode)
// Each call writes its piece of the name at the start of the room.
FAULT(name_restarts_with_each_chunk, gzip, decode)
// After a name that did not fit, the comment finds no room.
FAULT(long_name_leaves_no_room_for_comment, gzip, decode)
// The extra field is copied as a string, up to its first zero byte.
FAULT(extra_copied_up_to_zero_byte, gzip, decode)
// The count of extra bytes that were kept has 8 bits.
FAULT(kept_extra_length_of_8_bits, gzip, decode)
// The bytes of MTIME that came in an earlier call are lost.
FAULT(mtime_across_chunks_loses_low_bytes, gzip, decode)
// A later member's header overwrites the first's.
FAULT(later_member_overwrites_header, gzip, decode)
// The header CRC is checked over the bytes that were kept, so a field that does not fit fails it.
FAULT(header_crc_covers_kept_bytes, gzip, decode)
