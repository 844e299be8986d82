# R8 only drops what is not used. It does not optimise, so that code which takes constant time stays as it was written.
-dontoptimize
-keepattributes Signature,InnerClasses,EnclosingMethod,SourceFile,LineNumberTable,RuntimeVisibleAnnotations

# Other libraries move to a package of their own, so that none is confused with a copy in the platform or in Robolectric.
-keepnames class org.vicino.**, org.jivesoftware.**, org.jxmpp.**, org.minidns.** { *; }
-repackageclasses org.vicino.libraries

# Found by ServiceLoader.
-keep class * implements org.vicino.api.crypto.Algorithm { public <init>(); }
-keep class * implements org.vicino.api.geo.GranularityProvider { public <init>(); }
-keep class * implements org.vicino.api.keys.Keyrings { public <init>(); }
-keep class * implements org.vicino.api.location.Locations { public <init>(); }

# Read by Gson, or by the WebView.
-keepclassmembers class org.vicino.** extends java.lang.Record { <fields>; }
-keep class * implements org.vicino.app.files.Checked { *; }
-keepclassmembers enum * { public static <fields>; public static **[] values(); }
-keepclassmembers class * { @android.webkit.JavascriptInterface <methods>; }

# Overridden by the tests, which run on a virtual clock.
-keep class org.vicino.android.VicinoApp { protected *; }

# Named in Smack's configuration, or reached by reflection.
-keep class org.jivesoftware.smack.initializer.VmArgInitializer { <init>(); }
-keep class org.jivesoftware.smack.tcp.TCPInitializer { <init>(); }
-keep class org.jivesoftware.smack.ReconnectionManager
-keep class org.jivesoftware.smack.sm.provider.StreamManagementStreamFeatureProvider { <init>(); }
-keep class * extends org.jivesoftware.smack.fsm.StateDescriptor { <init>(); }
-keep class * extends org.jivesoftware.smack.c2s.ModularXmppClientToServerConnectionModuleDescriptor { <init>(); }
-keepclassmembers class org.jivesoftware.smack.AbstractXMPPConnection { static <fields>; }
-keepclassmembers class * implements org.jivesoftware.smack.packet.Element { public static final <fields>; }

# What is missing is for ApiCheck to judge, once the unused code is gone.
-dontwarn **
-dontnote **
