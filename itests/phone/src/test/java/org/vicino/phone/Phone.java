package org.vicino.phone;

import java.util.List;
import java.util.Map;

/** What a test can do to a phone, and see of it. All of it goes through Android's own interfaces. */
public interface Phone {
    record Alarm(long time, boolean exact) {}

    /** @param visibility as in Android's {@code Notification} */
    record Note(String title, String text, boolean lasting, int visibility, List<String> buttons) {}

    record Page(int status, Map<String, String> headers, String type, String base64) {}

    /** @param link the link that opens the app, or "" */
    void launch(String link);

    /** Posts a message as the page's script would. */
    void post(String message);

    /** What the app has posted to the page since the last call. */
    List<String> replies();

    Page fetch(String url);

    /** @param permissions without their prefix; "BATTERY" is the exemption from battery optimisation */
    void allow(String permissions);

    /** The permissions, or else the action, of the last dialog that the app opened. */
    String lastDialog();

    /** Answers the dialog that asks where to save a file. */
    void saveTo(String path);

    /** Presses Back while the page has that many views before it. Returns whether the page went back, and the app stayed. */
    boolean back(int earlierViews);

    void switchLocation(boolean on);

    void fix(double latitude, double longitude, double accuracy);

    void setDozing(boolean on);

    void setLocked(boolean on);

    void changeNetwork();

    /** Sends a broadcast to the app, as the system does. */
    void broadcast(String action);

    /** Waits until the app has let go of the processor, and returns the alarm that it has set, or null. */
    Alarm alarm();

    void ring();

    List<Note> notes();

    void press(String button);

    boolean isInForeground();

    /** Has DNS name this port of localhost as the domain's XMPP server. */
    void publishSrv(int port);
}
