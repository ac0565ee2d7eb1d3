<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.seldom</groupId>
    <artifactId>seldom-parent</artifactId>
    <version>0.3.0</version>
  </parent>

  <artifactId>seldom-problems</artifactId>
  <name>Seldom problems</name>
  <description>The built-in problems and their file readers.</description>

  <properties>
    <module.name>org.seldom.problems</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.seldom</groupId>
      <artifactId>seldom-framework</artifactId>
    </dependency>
    <dependency>
      <groupId>org.seldom</groupId>
      <artifactId>seldom-samplers</artifactId>
    </dependency>
    <dependency>
      <groupId>com.google.inject</groupId>
      <artifactId>guice</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-statistics-distribution</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-numbers-gamma</artifactId>
    </dependency>
    <dependency>
      <groupId>org.ow2.asm</groupId>
      <artifactId>asm</artifactId>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-api</artifactId>
    </dependency>
  </dependencies>
</project>
