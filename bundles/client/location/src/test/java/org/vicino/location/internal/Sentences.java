package org.vicino.location.internal;

import java.util.HexFormat;

/** Writes NMEA. */
final class Sentences {
    static final String HERE = "4530.000,N,00915.000,E";
    static final String THERE = "1645.000,S,17930.000,W";

    private Sentences() {}

    static String sentence(String body) {
        return "$" + body + "*"
                + HexFormat.of().withUpperCase().toHexDigits((byte) body.chars().reduce(0, (a, b) -> a ^ b)) + "\r\n";
    }

    static String rmc(String time, String status, String place, String date) {
        return sentence("GPRMC," + time + "," + status + "," + place + ",0.0,0.0," + date + ",,");
    }

    static String gga(String time, int quality, String place) {
        return sentence("GNGGA," + time + "," + place + "," + quality + ",08,0.9,120.0,M,47.0,M,,");
    }
}
