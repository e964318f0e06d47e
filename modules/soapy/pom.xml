<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.nucast</groupId>
    <artifactId>nucast-parent</artifactId>
    <version>0.2.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>nucast-soapy</artifactId>
  <description>The SoapySDR binding</description>

  <dependencies>
    <dependency>
      <groupId>org.nucast</groupId>
      <artifactId>nucast-io</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-simple</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <!-- SoapySDR must find the simulated driver and no other: some modules search the network. -->
          <environmentVariables>
            <SOAPY_SDR_ROOT>${project.basedir}/../../hardware/simulator/build/empty</SOAPY_SDR_ROOT>
            <SOAPY_SDR_PLUGIN_PATH>${project.basedir}/../../hardware/simulator/build/modules</SOAPY_SDR_PLUGIN_PATH>
          </environmentVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
