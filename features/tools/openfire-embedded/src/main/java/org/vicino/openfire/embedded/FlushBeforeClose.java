package org.vicino.openfire.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import org.apache.mina.core.buffer.IoBuffer;
import org.apache.mina.core.filterchain.IoFilterAdapter;
import org.apache.mina.core.session.IoSession;
import org.apache.mina.core.write.WriteRequest;
import org.apache.mina.transport.socket.nio.NioSocketAcceptor;
import org.jivesoftware.openfire.XMPPServer;
import org.jivesoftware.openfire.container.PluginManagerListener;
import org.jivesoftware.openfire.spi.ConnectionManagerImpl;
import org.jivesoftware.openfire.spi.ConnectionType;

/**
 * Makes the end of a stream reach the client. Openfire closes a connection straight after queueing the closing tag,
 * and a current MINA then discards the queue. The client would see a corrupt TLS stream, or wait for the tag in vain.
 */
public final class FlushBeforeClose extends IoFilterAdapter implements PluginManagerListener {
    private static final String NAME = "flushBeforeClose";
    private static final ByteBuffer CLOSING_TAG = UTF_8.encode("</stream:stream>");
    private static final long PATIENCE_MILLIS = 500;

    /** Openfire has just opened its port, the first time that this is called. */
    @Override
    public void pluginsMonitored() {
        ConnectionManagerImpl connections =
                (ConnectionManagerImpl) XMPPServer.getInstance().getConnectionManager();
        NioSocketAcceptor acceptor =
                connections.getListener(ConnectionType.SOCKET_C2S, false).getSocketAcceptor();
        if (acceptor != null && !acceptor.getFilterChain().contains(NAME)) {
            acceptor.getFilterChain().addLast(NAME, this);
        }
    }

    @Override
    public void filterWrite(NextFilter next, IoSession session, WriteRequest request) {
        boolean last =
                request.getMessage() instanceof IoBuffer buffer && buffer.buf().equals(CLOSING_TAG);
        next.filterWrite(session, request);
        if (last) {
            request.getFuture().awaitUninterruptibly(PATIENCE_MILLIS);
        }
    }

    /** With the tag delivered, both sides end TLS at once. MINA reports that as an error, which would fill the log. */
    @Override
    public void exceptionCaught(NextFilter next, IoSession session, Throwable cause) {
        if (!session.isClosing()) {
            next.exceptionCaught(session, cause);
        }
    }
}
