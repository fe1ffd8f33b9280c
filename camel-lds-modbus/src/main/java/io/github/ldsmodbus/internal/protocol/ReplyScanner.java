package io.github.ldsmodbus.internal.protocol;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the reply to one request in whatever a line delivers: echo, noise, other devices' frames, in pieces of any size.
 * It holds a fixed amount of memory.
 */
public final class ReplyScanner {

    /** The most bytes that one call to {@link #feed} takes. */
    public static final int MAX_CHUNK = 512;

    private static final int LONGEST_FRAME = AsciiFraming.LONGEST_FRAME;
    private static final int SAMPLE = 16;

    /** How much of what is unfinished to give up on. */
    public enum Pass {
        /** More bytes are coming: wait for anything that has begun. */
        FLOWING,
        /** The line has paused: wait only for our own echo and reply. */
        PAUSED,
        /** Time is up. */
        FINAL
    }

    /** A reply, and the bytes that it came in. */
    public record Found(Reply reply, Frame frame) {}

    private final Framing framing;
    private final Consumer<Frame> otherFrames;
    private final byte[] buffer = new byte[LONGEST_FRAME + MAX_CHUNK];
    private final byte[] sample = new byte[SAMPLE];
    private int start;
    private int end;
    private int sampled;
    private List<ReplyForm> forms = List.of();
    private byte[] awaitedEcho = new byte[0];
    private boolean echoSeen;
    private boolean tidy;
    private long strayBytes;

    /** Valid frames that are not the awaited reply go to {@code otherFrames}. */
    public ReplyScanner(Framing framing, Consumer<Frame> otherFrames) {
        this.framing = framing;
        this.otherFrames = otherFrames;
    }

    /**
     * Starts to await the reply to a request. Nothing that came before can be part of it.
     *
     * @param mayEcho whether a first copy of the request is the adapter's echo
     * @return the bytes to send
     */
    public byte[] expect(Request request, boolean mayEcho) {
        expectNothing();
        strayBytes += end - start;
        start = 0;
        end = 0;
        byte[] frame = framing.encode(request);
        forms = framing.replies(request);
        awaitedEcho = mayEcho ? frame : awaitedEcho;
        echoSeen = false;
        tidy = true;
        return frame;
    }

    /** From here on, every frame is somebody else's. */
    public void expectNothing() {
        forms = List.of();
        awaitedEcho = new byte[0];
        sampled = 0;
    }

    /** Takes bytes from the line. Call {@link #scan} until it gives null before feeding more. */
    public void feed(byte[] bytes, int length) {
        if (end + length > buffer.length) {
            int drop = end - LONGEST_FRAME;
            System.arraycopy(buffer, drop, buffer, 0, LONGEST_FRAME);
            start = Math.max(0, start - drop);
            end = LONGEST_FRAME;
        }
        System.arraycopy(bytes, 0, buffer, end, length);
        framing.normalise(buffer, end, end + length);
        end += length;
        int more = Math.min(length, SAMPLE - sampled);
        System.arraycopy(bytes, 0, sample, sampled, more);
        sampled += more;
    }

    /** The next reply in what was fed, or null if there is none yet. */
    public @Nullable Found scan(Pass pass) {
        while (start < end) {
            boolean unfinished = matchesEcho(start);
            if (unfinished && end - start >= awaitedEcho.length) {
                start += awaitedEcho.length;
                awaitedEcho = new byte[0];
                echoSeen = true;
                continue;
            }
            // The start of an echo can itself be a reply with a good CRC.
            if (unfinished && pass != Pass.FINAL) {
                return null;
            }
            for (ReplyForm form : forms) {
                if (!form.mayStart(buffer, start, end)) {
                    continue;
                }
                Reply reply = end - start >= form.length() ? form.decode(buffer, start) : null;
                if (reply != null) {
                    start += form.length();
                    return new Found(reply, new Frame(buffer, start - form.length(), form.length()));
                }
                unfinished |= end - start < form.length();
            }
            if ((unfinished && pass != Pass.FINAL) || !skip(pass)) {
                return null;
            }
        }
        return null;
    }

    /** Passes over another frame, so that its data is never mistaken for a reply, or else over one byte. */
    private boolean skip(Pass pass) {
        int length = framing.otherFrame(buffer, start, end);
        if (length > 0) {
            otherFrames.accept(take(length));
        } else if (length == Framing.UNDECIDED && pass == Pass.FLOWING && !isFalseStart()) {
            return false;
        } else {
            start++;
            strayBytes++;
            tidy = false;
        }
        return true;
    }

    private boolean isFalseStart() {
        return forms.isEmpty() ? endsWithFrame() : isNoiseBeforeOurs();
    }

    // FF is both an address and what a line reads as when it switches direction. Noise must not delay our reply.
    private boolean isNoiseBeforeOurs() {
        int next = start + 1;
        return buffer[start] == -1
                && next < end
                && (matchesEcho(next) || forms.stream().anyMatch(form -> form.mayStart(buffer, next, end)));
    }

    private boolean matchesEcho(int from) {
        int known = Math.min(awaitedEcho.length, end - from);
        return known > 0 && Arrays.equals(awaitedEcho, 0, known, buffer, from, from + known);
    }

    // A stream never pauses, so a false start at the point where we joined it must not hold up the frames behind.
    private boolean endsWithFrame() {
        return IntStream.range(start + 1, end).anyMatch(at -> framing.otherFrame(buffer, at, end) == end - at);
    }

    private Frame take(int length) {
        start += length;
        return framing.frame(buffer, start - length, length);
    }

    /** The last bytes, if they are the awaited reply with some bits wrong. */
    public @Nullable Frame damagedReply() {
        for (ReplyForm form : forms) {
            if (end >= form.length() && form.isDamaged(buffer, end - form.length())) {
                return new Frame(buffer, end - form.length(), form.length());
            }
        }
        return null;
    }

    /** The last bytes, if they are the awaited reply less one byte: a serial driver drops a byte with bad parity. */
    public @Nullable Frame shortReply() {
        int from = end - (expectedLength() - 1);
        return from >= 0 && !matchesEcho(from) && forms.get(0).lacksOneByte(buffer, from)
                ? new Frame(buffer, from, end - from)
                : null;
    }

    /** Whether all that was fed has been scanned. */
    public boolean isEmpty() {
        return start == end;
    }

    /** Whether nothing has come but the echo, whole frames, and the start of the reply. */
    public boolean isTidy() {
        return tidy
                && (start == end
                        || forms.stream()
                                .anyMatch(form -> end - start < form.length() && form.mayStart(buffer, start, end)));
    }

    /** The length of the reply that is hoped for. */
    public int expectedLength() {
        return forms.get(0).length();
    }

    public boolean echoSeen() {
        return echoSeen;
    }

    /** How many bytes, in all, have been part of no frame. */
    public long strayBytes() {
        return strayBytes;
    }

    /** The first bytes since the last change of expectation. */
    public byte[] firstBytes() {
        return Arrays.copyOf(sample, sampled);
    }
}
