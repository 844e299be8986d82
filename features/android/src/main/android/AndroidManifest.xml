<?xml version="1.0" encoding="utf-8"?>
<manifest xmlns:android="http://schemas.android.com/apk/res/android" package="org.vicino.android">
  <uses-sdk android:minSdkVersion="29" android:targetSdkVersion="35"/>

  <uses-permission android:name="android.permission.ACCESS_BACKGROUND_LOCATION"/>
  <uses-permission android:name="android.permission.ACCESS_COARSE_LOCATION"/>
  <uses-permission android:name="android.permission.ACCESS_FINE_LOCATION"/>
  <uses-permission android:name="android.permission.ACCESS_NETWORK_STATE"/>
  <uses-permission android:name="android.permission.FOREGROUND_SERVICE"/>
  <uses-permission android:name="android.permission.FOREGROUND_SERVICE_LOCATION"/>
  <uses-permission android:name="android.permission.FOREGROUND_SERVICE_SPECIAL_USE"/>
  <uses-permission android:name="android.permission.INTERNET"/>
  <uses-permission android:name="android.permission.POST_NOTIFICATIONS"/>
  <uses-permission android:name="android.permission.RECEIVE_BOOT_COMPLETED"/>
  <uses-permission android:name="android.permission.REQUEST_IGNORE_BATTERY_OPTIMIZATIONS"/>
  <uses-permission android:name="android.permission.USE_EXACT_ALARM"/>
  <uses-permission android:name="android.permission.WAKE_LOCK"/>
  <uses-permission android:name="android.permission.SCHEDULE_EXACT_ALARM" android:maxSdkVersion="32"/>

  <!-- The key file's passphrase goes through Argon2 with 64 MiB, hence the large heap. -->
  <application
      android:name=".VicinoApp"
      android:allowBackup="false"
      android:dataExtractionRules="@xml/no_transfer"
      android:fullBackupContent="false"
      android:icon="@drawable/launcher"
      android:label="Vicino"
      android:largeHeap="true"
      android:theme="@style/Page"
      android:usesCleartextTraffic="false">
    <!-- The WebView would otherwise talk to its maker. -->
    <meta-data android:name="android.webkit.WebView.EnableSafeBrowsing" android:value="false"/>
    <meta-data android:name="android.webkit.WebView.MetricsOptOut" android:value="true"/>

    <activity
        android:name=".PageActivity"
        android:configChanges="keyboard|keyboardHidden|orientation|screenLayout|screenSize|smallestScreenSize"
        android:exported="true"
        android:launchMode="singleTask"
        android:windowSoftInputMode="adjustResize">
      <intent-filter>
        <action android:name="android.intent.action.MAIN"/>
        <category android:name="android.intent.category.LAUNCHER"/>
      </intent-filter>
      <intent-filter>
        <action android:name="android.intent.action.VIEW"/>
        <category android:name="android.intent.category.BROWSABLE"/>
        <category android:name="android.intent.category.DEFAULT"/>
        <data android:scheme="xmpp"/>
      </intent-filter>
    </activity>

    <service android:name=".SharingService" android:exported="false" android:foregroundServiceType="location|specialUse">
      <property
          android:name="android.app.PROPERTY_SPECIAL_USE_FGS_SUBTYPE"
          android:value="Keeps sending updates on schedule while there is no access to the location"/>
    </service>

    <receiver android:name=".Wakeup" android:exported="false">
      <intent-filter>
        <action android:name="android.intent.action.BOOT_COMPLETED"/>
        <action android:name="android.intent.action.MY_PACKAGE_REPLACED"/>
        <action android:name="android.intent.action.TIME_SET"/>
      </intent-filter>
    </receiver>
  </application>
</manifest>
